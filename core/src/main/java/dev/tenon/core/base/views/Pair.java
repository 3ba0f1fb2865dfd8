package dev.tenon.core.base.views;

import dev.tenon.core.base.formats.Conversion;
import dev.tenon.core.base.formats.ConversionOptions;
import dev.tenon.core.base.formats.DrawingFormat;
import java.util.List;

/** A view and the one that it is made from. The two have equal stature: either may be regenerated from the other. */
public record Pair(View source, View view, View.Link link) {
    boolean touches(View one) {
        return source.equals(one) || view.equals(one);
    }

    public View other(View one) {
        return source.equals(one) ? view : source;
    }

    /** The designer's own map that makes {@code target}; empty for a built-in one. */
    public String mapTo(View target) {
        return target.equals(view) ? link.map() : link.back();
    }

    public boolean canMake(View target) {
        return target.equals(view)
                || !link.back().isEmpty()
                || (link.map().isEmpty()
                        && view.format().filter(DrawingFormat::isReadable).isPresent());
    }

    /** Rules, explode and join shape the view. On the way back they would reshape the source a second time. */
    public Conversion convert(byte[] input, View target) {
        ConversionOptions given = link.options();
        ConversionOptions options = target.equals(view)
                ? given
                : new ConversionOptions(given.exact(), given.tolerance(), false, false, List.of(), given.assumedUnit());
        return Conversion.of(
                input, other(target).format().orElseThrow(), target.format().orElseThrow(), options);
    }
}
