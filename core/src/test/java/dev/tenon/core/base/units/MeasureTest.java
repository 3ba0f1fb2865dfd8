package dev.tenon.core.base.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.core.base.document.Quantity;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasureTest {
    private static Measure measure(String text) {
        return Measure.read(text).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            300 g      | kg    | 0.3 kg
            1/2 in     | mm    | 12.7 mm
            1 mi       | ft    | 5280 ft
            1 lb       | g     | 453.59237 g
            16 oz      | lb    | 1 lb
            1 kg       | lb    | 2.20462262184878 lb
            1 lbf      | N     | 4.4482216152605 N
            1 psi      | Pa    | 6894.75729316836 Pa
            1 hp       | W     | 745.69987158227022 W
            2.5 bar    | kPa   | 250 kPa
            1 N/mm²    | MPa   | 1 MPa
            1 kNm      | N·m   | 1000 N·m
            1 kWh      | MJ    | 3.6 MJ
            2000 mAh   | C     | 7200 C
            4.7µF      | nF    | 4700 nF
            4.7 μF     | uF    | 4.7 uF
            2.2 kΩ     | ohm   | 2200 ohm
            1 MΩ       | kΩ    | 1000 kΩ
            100 °C     | °F    | 212 °F
            -40 °F     | ℃     | -40 ℃
            1/3 °C     | K     | 16409/60 K
            60 rpm     | deg/s | 360 deg/s
            180°       | rad   | 3.14159265358979 rad
            1 g/cm3    | kg/m^3 | 1000 kg/m^3
            1 W/(m·K)  | mW/mm/K | 1 mW/mm/K
            1 gal      | in^3  | 231 in^3
            120 /min   | Hz    | 2 Hz
            36 km/h    | m/s   | 10 m/s
            5 %        | ppm   | 50000 ppm
            """)
    void convertsExactly(String from, String unit, String expected) {
        assertThat(measure(from).to(Unit.parse(unit))).hasToString(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"8R3m", "10k", "3M", "2 m long", "1,5 kg", "1/0", "1e999", "4 kg/", "1 (m", "1 m)", "kg", ""})
    void otherTextIsNoMeasure(String text) {
        assertThat(Measure.read(text)).isEmpty();
    }

    @Test
    void aLengthAndAMassDoNotAdd() {
        assertThatThrownBy(() -> measure("2 m").plus(measure("3 kg")))
                .hasMessage("cannot add 2 m (a length) and 3 kg (a mass)");
    }

    @ParameterizedTest
    @CsvSource({"60 rpm, 1 Hz", "1 EUR, 1 USD", "5 kg, 5", "1 deg, 1"})
    void unlikeThingsDoNotCompare(String left, String right) {
        assertThatThrownBy(() -> measure(left).compareWith(measure(right))).hasMessageStartingWith("cannot compare");
    }

    @Test
    void productsMergeUnitsOfOneKind() {
        assertThat(measure("2 m").times(measure("500 mm"))).hasToString("1 m^2");
        assertThat(measure("0.2 kg/m").times(measure("250 mm"))).hasToString("0.05 kg");
        assertThat(measure("1 m").dividedBy(measure("1 mm"))).hasToString("1000");
        assertThat(measure("80 kg").times(measure("5 %"))).hasToString("4 kg");
    }

    @Test
    void temperatureDifferencesAreNotTemperatures() {
        Measure margin = measure("85 °C").minus(measure("25 °C"));
        assertThat(margin.compareWith(measure("60 K"))).isZero();
        assertThat(margin.compareWith(measure("60 °C"))).isZero();
        assertThatThrownBy(() -> margin.compareWith(measure("60 °F"))).hasMessageContaining("cannot tell");
        assertThat(measure("20 °C").plus(measure("5 K"))).hasToString("25 °C");
        assertThat(measure("2 °C/W").times(measure("5 W")).plus(measure("68 °F")))
                .hasToString("86 °F");
    }

    @Test
    void quantitiesMayBeInCapitals() {
        assertThat(Measure.of(Quantity.parse("500 ML")).to(Unit.parse("l"))).hasToString("0.5 l");
        assertThat(Measure.of(Quantity.parse("3 EA")).to(Unit.NONE)).hasToString("3");
    }

    @Property(seed = "5", tries = 200)
    void convertingThereAndBackLosesNothing(
            @ForAll int numerator, @ForAll @IntRange(min = 1) int denominator, @ForAll @IntRange(max = 4) int pair) {
        List<String> units = List.of("lb", "g", "°F", "°C", "psi", "bar", "rpm", "rad/s", "hp", "kW");
        Measure start = new Measure(BigFraction.of(numerator, denominator), Unit.parse(units.get(2 * pair)));
        Measure there = start.to(Unit.parse(units.get(2 * pair + 1)));
        assertThat(there.to(start.unit()).amount().subtract(start.amount()).signum())
                .isZero();
        assertThat(there.compareWith(start)).isZero();
    }
}
