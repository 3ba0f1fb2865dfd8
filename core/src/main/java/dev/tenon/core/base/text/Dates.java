package dev.tenon.core.base.text;

import dev.tenon.format.TenonException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as designers type and read them. */
public final class Dates {
    private static final Pattern AGO = Pattern.compile("(\\d{1,4}) (minute|hour|day|week|month|year)s? ago");
    private static final Pattern TIMED =
            Pattern.compile("(.+?)(?:,? |t|_)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?([ap]m)? ?(.*)");
    private static final Pattern ZONED_DAY = Pattern.compile("(.*\\d)(?: ?(z|utc|gmt|\\+[\\d:]+)| (-[\\d:]+))");
    private static final Pattern OFFSET = Pattern.compile("(?:utc|gmt)?([+-])(\\d\\d?)(?::?(\\d\\d))?");
    private static final int NOON = 12;

    private Dates() {}

    /** A day alone means its last second. {@code zone} is the designer's, and counts unless the text names one. */
    public static Instant parse(String typed, Instant now, ZoneId zone) {
        try {
            return read(typed.replaceAll("[\\s\\p{Z}]+", " ").strip().toLowerCase(Locale.ROOT), now.atZone(zone));
        } catch (DateTimeException e) {
            throw TenonException.badInput(
                            "bad_date",
                            "'" + typed + "' " + e.getMessage(),
                            "Write a date as 2026-03-01, '2026-03-01 14:30' or 2026-03-01T14:30+01:00.")
                    .causedBy(e);
        }
    }

    /** A spelling that {@link #parse} reads back as the same moment, in any zone. */
    public static String text(Instant time, ZoneId zone) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xx", Locale.ROOT)
                .format(time.atZone(zone));
    }

    private static Instant read(String text, ZonedDateTime now) {
        Matcher ago = AGO.matcher(text);
        Matcher timed = TIMED.matcher(text);
        Matcher zoned = ZONED_DAY.matcher(text);
        if (text.equals("now")) {
            return now.toInstant();
        } else if (ago.matches()) {
            ChronoUnit unit = ChronoUnit.valueOf(ago.group(2).toUpperCase(Locale.ROOT) + "S");
            return now.minus(Integer.parseInt(ago.group(1)), unit).toInstant();
        } else if (timed.matches()) {
            LocalDate day = TypedDay.parse(timed.group(1), now.toLocalDate());
            return once(day.atTime(time(timed)), timed.group(6).isEmpty() ? now.getZone() : offset(timed.group(6)));
        }
        boolean hasZone = zoned.matches();
        return TypedDay.parse(hasZone ? zoned.group(1) : text, now.toLocalDate())
                .plusDays(1)
                .atStartOfDay(hasZone ? offset(text.substring(zoned.end(1)).strip()) : now.getZone())
                .toInstant()
                .minusSeconds(1);
    }

    private static LocalTime time(Matcher timed) {
        int hour = Integer.parseInt(timed.group(2));
        String half = timed.group(5);
        if (half != null && hour <= NOON) {
            hour = hour % NOON + (half.equals("pm") ? NOON : 0);
        }
        try {
            return LocalTime.of(hour, Integer.parseInt(timed.group(3)), number(timed.group(4)));
        } catch (DateTimeException e) {
            throw new DateTimeException("has a time that no clock shows", e);
        }
    }

    private static ZoneOffset offset(String text) {
        Matcher parts = OFFSET.matcher(text);
        if (parts.matches() && number(parts.group(2)) < 18 && number(parts.group(3)) < 60) {
            int sign = parts.group(1).equals("-") ? -1 : 1;
            return ZoneOffset.ofHoursMinutes(sign * number(parts.group(2)), sign * number(parts.group(3)));
        } else if (List.of("z", "utc", "gmt").contains(text)) {
            return ZoneOffset.UTC;
        }
        throw new DateTimeException(
                text.matches("[a-z]{2,5}")
                        ? "is ambiguous: countries use the same letters for different time zones, so give an offset"
                        : "does not end in Z or an offset such as +01:00");
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Instant once(LocalDateTime time, ZoneId zone) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.size() != 1) {
            throw new DateTimeException(
                    offsets.isEmpty()
                            ? "never came in " + zone + ", where the clocks went forward"
                            : "is ambiguous: the clocks went back in " + zone + ", so it came at " + offsets.get(0)
                                    + " and again at " + offsets.get(1));
        }
        return time.toInstant(offsets.get(0));
    }
}
