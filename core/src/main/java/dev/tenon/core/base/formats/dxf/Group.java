package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.drawing.Decimals;

/** A group code and its value. Text is kept one character a byte until the code page is known. */
public record Group(int code, String text, double binaryNumber, int position) {
    /** The value as a number, or NaN. */
    double number() {
        return text.isEmpty() ? binaryNumber : Decimals.parse(text);
    }
}
