package dev.tenon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Subcommand;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class CommandsTest {
    private static List<String> where(Predicate<Subcommand> test) {
        return Commands.ALL.names().stream()
                .filter(name -> test.test(Commands.ALL.create(name).orElseThrow()))
                .toList();
    }

    @Test
    void aCommandThatStandsAloneIsTheSameParsedOrNot() {
        assertThat(where(Subcommand::standsAlone)).isNotEmpty().allSatisfy(name -> {
            Subcommand parsed = Commands.ALL.create(name).orElseThrow();
            parsed.model().parseArgs();
            assertThat(Commands.parse(List.of(name))).usingRecursiveComparison().isEqualTo(parsed);
        });
    }

    @Test
    void thoseThatReadInputOrNeverEndKeepOutOfTheResidentProcess() {
        assertThat(where(command -> command.needsOwnProcess(List.of()))).containsExactly("batch", "guard");
        assertThat(where(command -> command.needsOwnProcess(List.of("--watch"))))
                .contains("inbox");
        assertThat(where(Subcommand::readsAfresh)).containsExactly("fsck", "gc", "backup");
    }
}
