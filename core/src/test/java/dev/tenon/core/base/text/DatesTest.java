package dev.tenon.core.base.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Instant NOW = Instant.parse("2026-03-10T09:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-03-01                | 2026-03-01T22:59:59Z
            2026/3/1                  | 2026-03-01T22:59:59Z
            20260301                  | 2026-03-01T22:59:59Z
            1 March 2026              | 2026-03-01T22:59:59Z
            Mar 1st, 2026             | 2026-03-01T22:59:59Z
            25.03.2026                | 2026-03-25T22:59:59Z
            03/25/2026                | 2026-03-25T22:59:59Z
            2026-03-29                | 2026-03-29T21:59:59Z
            2026-03-01Z               | 2026-03-01T23:59:59Z
            2026-03-01 -05:00         | 2026-03-02T04:59:59Z
            2026-03-01 14:30          | 2026-03-01T13:30:00Z
            2026-03-01 2:30 PM        | 2026-03-01T13:30:00Z
            2026-03-01 12:05am        | 2026-02-28T23:05:00Z
            2026-03-01T14:30:05.250Z  | 2026-03-01T14:30:05Z
            2026-03-01T14:30-03:30    | 2026-03-01T18:00:00Z
            yesterday                 | 2026-03-09T22:59:59Z
            2 weeks ago               | 2026-02-24T09:00:00Z
            """)
    void readsWhatPeopleType(String typed, String meant) {
        assertThat(Dates.parse(typed, NOW, BERLIN)).isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/03/2026           | 2026-03-01 (day first) or 2026-01-03 (month first)
            26-03-01             | could be the year
            2026-03              | which day
            3/1                  | which year
            2026-02-30           | not a day of the calendar
            2026-03-01 25:00     | no clock shows
            2026-03-01 10:00 IST | different time zones
            2026-10-25 02:30     | at +02:00 and again at +01:00
            2026-03-29 02:30     | clocks went forward
            soon                 | is not a date
            """)
    void namesWhatIsWrong(String typed, String reason) {
        assertThatThrownBy(() -> Dates.parse(typed, NOW, BERLIN))
                .hasMessageStartingWith("'" + typed + "'")
                .hasMessageContaining(reason);
    }

    @Property(tries = 200, seed = "7")
    void readsBackWhatItPrints(
            @ForAll @IntRange(min = 0) int second, @ForAll @IntRange(min = -48, max = 56) int quarters) {
        Instant time = Instant.ofEpochSecond(second);
        assertThat(Dates.parse(Dates.text(time, ZoneOffset.ofTotalSeconds(quarters * 900)), NOW, BERLIN))
                .isEqualTo(time);
    }
}
