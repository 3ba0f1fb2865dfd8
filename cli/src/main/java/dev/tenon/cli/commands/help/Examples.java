package dev.tenon.cli.commands.help;

import dev.tenon.cli.arguments.ShellWords;

/** Fits an example on a narrow page so that it can still be pasted into a shell. */
final class Examples {
    private static final String CONTINUED = " \\\n";
    private static final String HANGING = "    ";

    private Examples() {}

    /** Breaks at spaces outside quotes. Each further line starts with {@code margin}. */
    static String folded(String example, int width, String margin) {
        if (example.length() > width) {
            for (int space = example.lastIndexOf(' ', width - 2);
                    space > HANGING.length();
                    space = example.lastIndexOf(' ', space - 1)) {
                String head = example.substring(0, space);
                if (ShellWords.split(head).isPresent()) {
                    return head + CONTINUED + margin + folded(HANGING + example.substring(space + 1), width, margin);
                }
            }
        }
        return example;
    }
}
