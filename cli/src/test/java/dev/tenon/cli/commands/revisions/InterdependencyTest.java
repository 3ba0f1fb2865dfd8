package dev.tenon.cli.commands.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class InterdependencyTest extends TeamTest {
    private static final String WING =
            "attributes: {aspect_ratio: %d, paint: %s}\ndesign_attributes: [aspect_ratio]\nnotify_to: [tailplane]";

    @BeforeEach
    void aliceHasTheWingAndBobTheTailplane() {
        bob.object("tailplane", "").does("checkin tailplane rover");
        alice.does("sync")
                .object("wing", WING.formatted(8, "white"))
                .object("aircraft", "components: {w: wing, t: tailplane}");
        alice.does("checkin aircraft rover", "derive wing");
    }

    private Desk wing(int aspectRatio, String paint) {
        return alice.write("objects/wing.yaml", WING.formatted(aspectRatio, paint))
                .does("replace wing");
    }

    @Test
    void aNewWingDesignFlagsTheTailplaneAndWritesToItsDesigner() {
        wing(9, "white").does("checkin wing rover");

        assertThat(flags(bob.does("sync"))).containsExactly("tailplane@private:1 wing interdependency");
        assertThat(bob.each("event", "inbox")).containsExactly("interdependency");
        assertThat(flags(bob.does("derive tailplane"))).hasSize(1);
        assertThat(flags(bob.does("approve tailplane", "derive tailplane"))).isEmpty();

        alice.does("derive wing");
        wing(10, "white").does("checkin wing rover");
        assertThat(flags(bob.does("sync"))).hasSize(1);
        alice.does("delete wing@rover:3");
        assertThat(flags(bob.does("sync"))).isEmpty();
    }

    @Test
    void anEquivalentDoesNot() {
        wing(8, "blue").does("checkin wing rover");

        assertThat(flags(bob.does("sync"))).isEmpty();
        assertThat(bob.json("inbox")).isEmpty();
    }

    @Test
    void promotionFlagsItAndTheSameDesignIsNotFlaggedAgainAtCheckin() {
        alice.does("checkout tailplane", "approve --all");
        assertThat(flags(wing(9, "white").does("approve --all"))).isEmpty();

        assertThat(flags(alice.does("promote wing"))).containsExactly("tailplane@private:1 wing interdependency");
        assertThat(alice.each("event", "inbox")).containsExactly("interdependency");

        assertThat(flags(alice.does("approve tailplane", "checkin aircraft rover", "checkin aircraft public")))
                .isEmpty();
    }

    @Test
    void theReleaseGateCountsTheFlagEvenOnAReleasedTailplane() {
        alice.does("checkin aircraft@rover public", "delete tailplane@rover:1");
        wing(9, "white").does("approve aircraft");

        assertThat(alice.refused("checkin aircraft public")).contains("tailplane@public:1", "new design");

        assertThat(alice.does("checkin aircraft public --approve")
                        .json("show tailplane@public")
                        .get("flags"))
                .isEmpty();
    }
}
