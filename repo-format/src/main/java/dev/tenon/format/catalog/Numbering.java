package dev.tenon.format.catalog;

import dev.tenon.format.git.Tree;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;

/** The numbered files of one folder, and its further pages. It goes with the folder until that changes. */
final class Numbering {
    /** Both in rising order. */
    private final int[] files;

    private final int[] pages;

    private Numbering(Set<String> names) {
        files = numbersIn(names, ".yaml");
        pages = numbersIn(names, "");
    }

    /** The highest number that passes a test, or 0. Only the pages that it needs are read. */
    static int highest(Tree.Folder folder, IntPredicate test) {
        Numbering first = of(folder);
        for (int page = first.pages.length - 1; page >= 0; page--) {
            int found = of(folder.folder(String.valueOf(first.pages[page]))).highest(test);
            if (found > 0) {
                return found;
            }
        }
        return first.highest(test);
    }

    private static Numbering of(Tree.Folder folder) {
        return folder.summary(Numbering.class, Numbering::new);
    }

    private int highest(IntPredicate test) {
        for (int i = files.length - 1; i >= 0; i--) {
            if (test.test(files[i])) {
                return files[i];
            }
        }
        return 0;
    }

    private static int[] numbersIn(Set<String> names, String suffix) {
        int[] numbers = new int[names.size()];
        int count = 0;
        for (String name : names) {
            numbers[count] = Layout.numberIn(name, suffix);
            count += numbers[count] > 0 ? 1 : 0;
        }
        Arrays.sort(numbers, 0, count);
        return Arrays.copyOf(numbers, count);
    }
}
