package dev.tenon.cli.commands.exchange;

import dev.tenon.cli.testing.TeamTest;
import org.junit.jupiter.api.Test;

/** All that a newcomer reads on the way from a file to a shared part. */
class FirstStepsTest extends TeamTest {
    @Test
    void eachStepSaysWhatItDidAndAMistakeSaysWhatToDo() {
        alice.write("cad/wheel.step", "round").shows("""
                $ tenon create wheel cad/wheel.step
                Created wheel@private:1, with 1 file.
                $ tenon checkin weel rover
                error: there is no object named 'weel'
                hint: Did you mean 'wheel'? Make it with 'tenon create', or fetch others' work with 'tenon sync'.
                [exit 1]
                $ tenon checkin wheel rover
                Checked in wheel@rover:1.
                """);
    }
}
