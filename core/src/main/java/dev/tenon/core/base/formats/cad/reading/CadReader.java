package dev.tenon.core.base.formats.cad.reading;

import dev.tenon.core.base.formats.product.PartDraft;

/** Reads what a CAD program's file uses. A reader serves one reading, and gets every file through it. */
public interface CadReader {
    /** The part or assembly that a file is, with all that is below it. */
    PartDraft read(String path);
}
