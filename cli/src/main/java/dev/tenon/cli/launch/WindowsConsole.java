package dev.tenon.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.session.Surroundings;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.WriterOutputStream;
import org.jline.nativ.Kernel32;

/** A console window. Text goes to it as Unicode, so its code page does not matter and is left alone. */
final class WindowsConsole {
    private static final int PROCESSED_OUTPUT = 1;
    private static final int VIRTUAL_TERMINAL = 4;

    private final long handle;
    private final int mode;
    private final boolean obeysEscapes;

    private WindowsConsole(long handle, int mode) {
        this.handle = handle;
        this.mode = mode;
        obeysEscapes = Kernel32.SetConsoleMode(handle, mode | PROCESSED_OUTPUT | VIRTUAL_TERMINAL) != 0;
    }

    /** Empty if standard output or error goes to a file or a pipe. */
    static Optional<WindowsConsole> behind(FileDescriptor stream) {
        try {
            long handle = Kernel32.GetStdHandle(
                    stream.equals(FileDescriptor.out) ? Kernel32.STD_OUTPUT_HANDLE : Kernel32.STD_ERROR_HANDLE);
            int[] mode = new int[1];
            return Kernel32.GetConsoleMode(handle, mode) == 0
                    ? Optional.empty()
                    : Optional.of(new WindowsConsole(handle, mode[0]));
        } catch (LinkageError forbidden) {
            // A company's rules may keep the library from loading. Commands then print as they do for a script.
            return Optional.empty();
        }
    }

    boolean obeysEscapes() {
        return obeysEscapes;
    }

    int columns() {
        Kernel32.CONSOLE_SCREEN_BUFFER_INFO screen = new Kernel32.CONSOLE_SCREEN_BUFFER_INFO();
        return Kernel32.GetConsoleScreenBufferInfo(handle, screen) == 0
                ? Surroundings.Screen.NONE.columns()
                : screen.windowWidth();
    }

    /** Takes UTF-8. */
    OutputStream stream() {
        Writer writer = new Writer() {
            @Override
            public void write(char[] text, int start, int length) throws IOException {
                int[] written = new int[1];
                for (int at = start; at < start + length; at += written[0]) {
                    char[] rest = Arrays.copyOfRange(text, at, start + length);
                    if (Kernel32.WriteConsoleW(handle, rest, rest.length, written, 0) == 0 || written[0] == 0) {
                        throw new IOException("the console is closed");
                    }
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        return Uncheck.get(() -> WriterOutputStream.builder()
                .setWriter(writer)
                .setCharset(UTF_8)
                .setWriteImmediately(true)
                .get());
    }

    void restore() {
        Kernel32.SetConsoleMode(handle, mode);
    }
}
