package dev.tenon.core.base.formats.bom.columns;

import java.util.List;

/** What a heading says of its column. Some headings have several meanings, and the cells below decide. */
public enum Meaning {
    PART_NUMBER,
    CHILD,
    NAME,
    VALUE,
    /** The value in Altium's and JLCPCB's lists, a remark elsewhere. */
    COMMENT,
    MAKER_NUMBER,
    MODEL,
    DESCRIPTION,
    SUPPLIER_NUMBER,
    /** The part number in SAP, what the part is made of elsewhere. */
    MATERIAL,
    QUANTITY_PER,
    QUANTITY,
    /** A quantity only if no column has a plainer heading. */
    COUNT,
    /** Already multiplied by the quantities of the assemblies above. */
    TOTAL_QUANTITY,
    /** A quantity, a position or a part number. */
    NUMBER,
    UNIT,
    POSITION,
    /** A position in CAD programs, the part number in ERP systems. */
    ITEM,
    LEVEL,
    PARENT,
    /** The parent, or how a board is put together. */
    ASSEMBLY,
    DESIGNATORS,
    /** Designators in English, the part number in French. */
    REFERENCE,
    /** Designators in EAGLE, the value in OrCAD. */
    PART,
    NOT_FITTED,
    FITTED,
    FOOTPRINT,
    TOLERANCE,
    REVISION,
    MAKER,
    /** Such as a size or a colour. */
    TRAIT,
    /** A cut from stock if the part has a number, else a trait. */
    LENGTH,
    /** Says what kind of part it is, or where it goes. */
    CATEGORY,
    /** Free text about the line, in which people also note a part's size. */
    REMARK,
    /** Where to buy it, which is all that tells apart the parts of many a home-made list. */
    LINK,
    /** Prices, stock and dates, which vary without the part varying. */
    COMMERCIAL,
    /** Belongs to the line and not to the part. */
    LINE,
    OTHER;

    /** What may name a part, the best first. */
    public static final List<Meaning> NAMING =
            List.of(PART_NUMBER, CHILD, NAME, VALUE, PART, MAKER_NUMBER, MODEL, DESCRIPTION, SUPPLIER_NUMBER);

    /** What tells parts of one name apart, the most readable first. */
    public static final List<Meaning> IDENTIFYING = List.of(
            FOOTPRINT,
            TOLERANCE,
            VALUE,
            PART_NUMBER,
            MAKER_NUMBER,
            REVISION,
            SUPPLIER_NUMBER,
            NAME,
            PART,
            MODEL,
            MATERIAL,
            TRAIT,
            LENGTH,
            MAKER,
            DESCRIPTION,
            OTHER,
            CATEGORY,
            REMARK,
            LINK);

    public boolean isAnyOf(Meaning... meanings) {
        return List.of(meanings).contains(this);
    }

    /** Whether a cell with this meaning suggests that its row is a header. */
    boolean isTelling() {
        return this != OTHER && this != COMMERCIAL;
    }

    public boolean isPartNumber() {
        return this == PART_NUMBER || this == MAKER_NUMBER || this == CHILD;
    }

    /** Whether a difference here makes two parts even of rows with one part number. */
    public boolean outranksPartNumber() {
        return IDENTIFYING.subList(0, IDENTIFYING.indexOf(SUPPLIER_NUMBER)).contains(this);
    }

    /** Whether a difference here makes another part, rather than a new version of the part. */
    public boolean defines() {
        return isAnyOf(FOOTPRINT, TOLERANCE, VALUE, PART_NUMBER, MAKER_NUMBER);
    }

    /** Whether it is kept on the occurrence. */
    public boolean describesLine() {
        return isQuantity() || isAnyOf(LINE, LENGTH, CATEGORY, REMARK, DESIGNATORS, POSITION, ASSEMBLY);
    }

    public boolean mayName() {
        return NAMING.contains(this) || isAnyOf(COMMENT, ITEM, REFERENCE, MATERIAL, NUMBER);
    }

    public boolean isQuantity() {
        return isAnyOf(QUANTITY_PER, QUANTITY, COUNT, TOTAL_QUANTITY);
    }

    boolean mayCount() {
        return isQuantity() || isAnyOf(NUMBER, DESIGNATORS, REFERENCE, PART);
    }
}
