package dev.tenon.format.trust;

import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.yaml.Fields;
import java.util.stream.Stream;

/** One person's signature of a {@link Manifest}. The time and the reason are not signed. */
public record Decision(String designer, Manifest.Stance stance, String signature, String time, String why) {
    public static Decision read(Fields fields) {
        String word = fields.text("decision");
        Manifest.Stance stance = Stream.of(Manifest.Stance.values())
                .filter(known -> known.toString().equals(word))
                .findAny()
                .orElseThrow(() -> TenonException.damaged("'" + word + "' is not a decision"));
        return new Decision(
                fields.text("designer"),
                stance,
                fields.text("signature"),
                fields.text("time", ""),
                fields.text("why", ""));
    }

    public Fields fields() {
        return new Fields()
                .put("designer", designer)
                .put("decision", stance.toString())
                .put("time", time)
                .put("why", why)
                .put("signature", signature);
    }

    public boolean isBy(String other) {
        return Names.same(designer, other);
    }
}
