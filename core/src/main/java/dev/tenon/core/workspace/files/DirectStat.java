package dev.tenon.core.workspace.files;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Asks the file system through the class beneath Java's "unix" view, which builds a map for each file and a stack trace
 * for each missing one. Java allows that only with {@code --add-opens java.base/sun.nio.fs=ALL-UNNAMED}, as the resident
 * process has it. In a single command, linking this would take longer than it saves.
 */
final class DirectStat {
    static final String PACKAGE = "sun.nio.fs";
    private static final int NO_SUCH_FILE = 2;

    /** {@code read} takes a path to a {@link FileStat}, and {@code errno} takes its failure to a number. */
    private record Link(MethodHandle read, MethodHandle errno, Class<?> failure) {}

    private static final @Nullable Link LINK = link();

    private DirectStat() {}

    /** False in a Java whose classes are laid out otherwise. */
    static boolean isLinked() {
        return LINK != null;
    }

    /** Null if there is nothing at the path. Any other failure is left to {@code otherwise}, which can name it. */
    static @Nullable FileStat of(Path path, Function<Path, @Nullable FileStat> otherwise) {
        Link link = requireNonNull(LINK);
        try {
            return (FileStat) link.read().invokeExact(path);
        } catch (Throwable failure) {
            return isAbsence(link, failure) ? null : otherwise.apply(path);
        }
    }

    private static boolean isAbsence(Link link, Throwable failure) {
        try {
            return link.failure().isInstance(failure) && (int) link.errno().invokeExact(failure) == NO_SUCH_FILE;
        } catch (Throwable unknown) {
            return false;
        }
    }

    private static @Nullable Link link() {
        try {
            Class<?> attributes = Class.forName(PACKAGE + ".UnixFileAttributes");
            Class<?> failure = Class.forName(PACKAGE + ".UnixException");
            MethodHandles.Lookup inside = MethodHandles.privateLookupIn(attributes, MethodHandles.lookup());
            MethodHandle get = inside.findStatic(
                    attributes, "get", methodType(attributes, Class.forName(PACKAGE + ".UnixPath"), boolean.class));
            MethodHandle make = MethodHandles.filterArguments(
                    MethodHandles.lookup()
                            .findStatic(
                                    FileStat.class,
                                    "of",
                                    methodType(
                                            FileStat.class,
                                            int.class,
                                            long.class,
                                            FileTime.class,
                                            FileTime.class,
                                            long.class)),
                    0,
                    inside.findVirtual(attributes, "mode", methodType(int.class)),
                    inside.findVirtual(attributes, "size", methodType(long.class)),
                    inside.findVirtual(attributes, "lastModifiedTime", methodType(FileTime.class)),
                    inside.findVirtual(attributes, "ctime", methodType(FileTime.class)),
                    inside.findVirtual(attributes, "ino", methodType(long.class)));
            MethodHandle read = MethodHandles.filterReturnValue(
                    MethodHandles.insertArguments(get, 1, false),
                    MethodHandles.permuteArguments(make, methodType(FileStat.class, attributes), new int[5]));
            return new Link(
                    read.asType(methodType(FileStat.class, Path.class)),
                    inside.findVirtual(failure, "errno", methodType(int.class))
                            .asType(methodType(int.class, Throwable.class)),
                    failure);
        } catch (ReflectiveOperationException otherJava) {
            return null;
        }
    }
}
