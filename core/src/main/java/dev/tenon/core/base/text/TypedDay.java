package dev.tenon.core.base.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a day of the calendar, in the spellings that leave no doubt. */
final class TypedDay {
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)");
    private static final Pattern DAY_MONTH =
            Pattern.compile("(\\d\\d?)(?:st|nd|rd|th)?[-. ]+([a-z]{3,9})[-., ]+(\\d{4})");
    private static final Pattern MONTH_DAY = Pattern.compile("([a-z]{3,9})[. ]+(\\d\\d?)(?:st|nd|rd|th)?[, ]+(\\d{4})");

    private TypedDay() {}

    /** {@code text} is in lower case. A {@link DateTimeException} says what is wrong with it. */
    static LocalDate parse(String text, LocalDate today) {
        if (text.equals("today") || text.equals("yesterday")) {
            return text.equals("today") ? today : today.minusDays(1);
        }
        for (Pattern form : List.of(YEAR_FIRST, COMPACT, YEAR_LAST, DAY_MONTH, MONTH_DAY)) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                return read(form, parts.group(1), parts.group(2), parts.group(3));
            }
        }
        throw new DateTimeException(
                text.matches("\\d{4}([-/.]\\d\\d?)?")
                        ? "does not say which day"
                        : text.matches("\\d\\d?[-/.]\\d\\d?\\.?") ? "does not say which year" : "is not a date");
    }

    private static LocalDate read(Pattern form, String first, String second, String third) {
        if (form.equals(DAY_MONTH)) {
            return day(third, month(second), first);
        } else if (form.equals(MONTH_DAY)) {
            return day(third, month(first), second);
        } else if (!form.equals(YEAR_LAST)) {
            return day(first, Integer.parseInt(second), third);
        } else if (third.length() == 2) {
            throw new DateTimeException("is ambiguous: its first or its last number could be the year");
        }
        int one = Integer.parseInt(first);
        int other = Integer.parseInt(second);
        if (one != other && Math.max(one, other) <= Month.values().length) {
            throw new DateTimeException("is ambiguous: it could be " + day(third, other, first) + " (day first) or "
                    + day(third, one, second) + " (month first)");
        }
        return day(third, Math.min(one, other), one > other ? first : second);
    }

    private static int month(String name) {
        return Stream.of(Month.values())
                .filter(month -> month.name().toLowerCase(Locale.ROOT).startsWith(name))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("is not a date"))
                .getValue();
    }

    private static LocalDate day(String year, int month, String day) {
        try {
            return LocalDate.of(Integer.parseInt(year), month, Integer.parseInt(day));
        } catch (DateTimeException e) {
            throw new DateTimeException("is not a day of the calendar", e);
        }
    }
}
