package dev.tenon.core.base.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
    @ParameterizedTest
    @CsvSource({
        "4,4",
        "100.0,100",
        "1E2,100",
        ".5,0.5",
        "2/12,1/6",
        "1/8,0.125",
        "0.250m,0.25 m",
        "0,0",
        "3 each,3 each"
    })
    void printsInItsShortestExactForm(String written, String printed) {
        assertThat(Quantity.parse(written)).hasToString(printed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1,5", "1/0", "many", "1e999999", "1.2.3", "1 000"})
    void refusesWhatIsNotAnAmount(String written) {
        assertThatThrownBy(() -> Quantity.parse(written)).hasMessageContaining("is not a quantity");
    }

    @Property(seed = "1", tries = 300)
    void readsBackWhatItPrints(
            @ForAll @IntRange(max = 99_999) int top, @ForAll @IntRange(min = 1, max = 999) int bottom) {
        Quantity quantity = Quantity.parse(top + "/" + bottom + " kg");
        assertThat(Quantity.parse(quantity.toString())).isEqualTo(quantity);
    }
}
