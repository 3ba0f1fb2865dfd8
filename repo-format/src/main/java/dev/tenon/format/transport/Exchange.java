package dev.tenon.format.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The bytes of one conversation with a git service. */
interface Exchange extends AutoCloseable {
    String FETCH = "git-upload-pack";
    String PUSH = "git-receive-pack";

    /** A way to reach one repository's services. */
    interface Carrier {
        Exchange open(String service) throws IOException;

        /** After a line has failed, so that the next exchange does not use it again. */
        default void reset() {}
    }

    InputStream in();

    OutputStream out();

    /** Whether the server forgets the conversation after each answer, as over HTTP. */
    default boolean isStateless() {
        return false;
    }

    /** What the other side said outside the protocol. Complete once the exchange is closed. */
    default String remarks() {
        return "";
    }

    @Override
    void close();
}
