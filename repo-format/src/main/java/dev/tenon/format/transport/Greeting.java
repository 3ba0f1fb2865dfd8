package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** Keeps what a server says first, of which JGit tells too little. */
final class Greeting extends FilterInputStream {
    /** A server lists what it can do in its first lines. */
    private static final int CAPABILITIES = 2048;

    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private String start = "";
    private boolean isOver;

    Greeting(InputStream in) {
        super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        if (count > 0 && !isOver) {
            heard.write(bytes, offset, count);
            start = start.length() < CAPABILITIES ? heard.toString(ISO_8859_1) : start;
            if (offers("object-format=sha256")) {
                throw Diagnosis.otherHash();
            }
        }
        return count;
    }

    void end() {
        isOver = true;
    }

    boolean offers(String capability) {
        return start.contains(capability);
    }

    /** All that the server says, from its first word on. */
    InputStream again() {
        return new SequenceInputStream(new ByteArrayInputStream(heard.toByteArray()), this);
    }
}
