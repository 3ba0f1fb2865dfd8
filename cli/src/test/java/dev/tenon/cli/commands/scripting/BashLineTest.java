package dev.tenon.cli.commands.scripting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.arguments.ShellWords;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class BashLineTest {
    @Property(seed = "1", tries = 200)
    void whatBashInsertsReadsBackAsTheName(
            @ForAll @StringLength(min = 1, max = 8) @Chars({'a', ' ', '\'', '"', '\\', '$', '`', '!', '#', 'Ø'})
                    String name) {
        String inserted = new BashLine("tenon show ", "")
                .replacements(Offer.words(name))
                .choices()
                .get(0)
                .word();

        assertThat(ShellWords.split(inserted)).contains(List.of(name));
    }
}
