package dev.tenon.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PracticeTest {
    @Test
    void everyLineStillDoesItsWork(@TempDir Path scratch) throws IOException {
        assertThat(Practice.run(scratch, 1, () -> {})).containsExactly("show missing");
    }
}
