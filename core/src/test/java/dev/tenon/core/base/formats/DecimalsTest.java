package dev.tenon.core.base.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenon.core.base.formats.drawing.Decimals;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @Property(tries = 2000, seed = "5")
    void fifteenDigitsSurvive(@ForAll long seed) {
        Random random = new Random(seed);
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
        assertThat(Decimals.real(value)).matches("-?\\d+\\.\\d+(E-?\\d+)?");
        assertThat(Decimals.parse(Decimals.real(value))).isCloseTo(value, within(Math.abs(value) * 1e-14));
    }

    @ParameterizedTest
    @CsvSource({
        "0.30000000000000004, 0.3",
        "89.99999999999999, 90.0",
        "-0.0, 0.0",
        "1e-7, 1.0E-7",
        "-12.5, -12.5",
        "0.00001, 0.00001"
    })
    void roundingNoiseIsHidden(double value, String spelling) {
        assertThat(Decimals.real(value)).isEqualTo(spelling);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "Infinity", "0x1p3", "1f", "1.2.3", "1e", "-"})
    void whatIsNoDecimalIsNoNumber(String text) {
        assertThat(Decimals.parse(text)).isNaN();
    }
}
