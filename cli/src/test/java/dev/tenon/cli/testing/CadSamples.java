package dev.tenon.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;

/** Small CAD files, as their programs write them. */
public final class CadSamples {
    public static final String BOARD = """
            (kicad_pcb (version 20240108) (generator "pcbnew") (generator_version "8.0")
              (general (thickness 1.6))
              (layers (0 "F.Cu" signal) (1 "In1.Cu" signal) (31 "B.Cu" signal) (37 "F.SilkS" user) (44 "Edge.Cuts" user))
              (setup (pad_to_mask_clearance 0))
              (net 0 "") (net 1 "GND") (net 2 "VCC")
              (footprint "R_0603" (layer "F.Cu") (uuid "a") (at 10 10)
                (property "Reference" "R1" (at 0 -2) (layer "F.SilkS")) (property "Value" "10k" (at 0 2) (layer "F.Fab") (hide yes))
                (attr smd)
                (pad "1" smd rect (at -1 0) (size 1 2) (layers "F.Cu") (net 1 "GND")))
              (gr_rect (start 0 0) (end 40 30) (stroke (width 0.1)) (fill none) (layer "Edge.Cuts"))
              (segment (start 9 10) (end 20 10) (width 0.25) (layer "F.Cu") (net 1) (uuid "s"))
              (arc (start 20 10) (mid 23 11) (end 25 15) (width 0.25) (layer "B.Cu") (net 2) (uuid "t"))
              (via (at 20 10) (size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu") (net 1) (uuid "v"))
              (zone (net 1) (net_name "GND") (layer "B.Cu") (min_thickness 0.2)
                (polygon (pts (xy 1 1) (xy 39 1) (xy 39 29)))
                (filled_polygon (layer "B.Cu") (pts (xy 2 1) (xy 39 1) (xy 39 28)))))
            """;

    public static final String SHEET = """
            (kicad_sch (version 20231120) (generator "eeschema") (uuid "root")
              (wire (pts (xy 1 1) (xy 2 1)) (uuid "w"))
              (symbol (lib_id "Device:R") (at 5 5 0) (unit 1) (in_bom yes) (on_board yes) (dnp no) (uuid "a")
                (property "Reference" "R1") (property "Value" "10k") (property "Footprint" "R_0603")
                (instances (project "p" (path "/root" (reference "R1") (unit 1)))))
              (symbol (lib_id "Device:C") (at 9 5 0) (unit 1) (in_bom yes) (on_board yes) (dnp no) (uuid "b")
                (property "Reference" "C1") (property "Value" "1u") (property "Footprint" "C_0603")
                (instances (project "p" (path "/root" (reference "C1") (unit 1))))))
            """;

    public static final String PROJECT = """
            {"net_settings": {"classes": [{"name": "Default", "clearance": 0.2}], "meta": {"version": 3}}, "boards": []}
            """;

    public static final String STEP = """
            ISO-10303-21;
            HEADER;
            FILE_NAME('cart','2026-01-01T10:00:00',(''),(''),'','','');
            FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
            ENDSEC;
            DATA;
            #1=PRODUCT('cart','cart','',());
            #2=PRODUCT_DEFINITION_FORMATION('','',#1);
            #3=PRODUCT_DEFINITION('','',#2,$);
            #4=PRODUCT('wheel','wheel','',());
            #5=PRODUCT_DEFINITION_FORMATION('','',#4);
            #6=PRODUCT_DEFINITION('','',#5,$);
            #7=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','left','',#3,#6,$);
            #8=CARTESIAN_POINT('',(0.,0.,1.));
            ENDSEC;
            END-ISO-10303-21;
            """;

    public static final String DOCUMENT = """
            <Document SchemaVersion="4" ProgramVersion="1.0R1">
            <Properties><Property name="LastModifiedDate"><String value="2026-01-01"/></Property></Properties>
            <Objects><Object type="PartDesign::Pad" name="Pad"/><Object type="App::Link" name="Link"/></Objects>
            <ObjectData>
            <Object name="Pad"><Properties>
              <Property name="Label"><String value="Plate"/></Property>
              <Property name="Length" type="App::PropertyLength"><Float value="10.0000000000000000"/></Property>
              <Property name="Shape" type="Part::PropertyPartShape"><Part file="PartShape.brp"/></Property>
            </Properties></Object>
            <Object name="Link"><Properties>
              <Property name="LinkedObject"><XLink file="bolt.FCStd" stamp="2026-01-01" name="Body"/></Property>
              <Property name="Placement"><PropertyPlacement Px="1.0" Py="0.0" Pz="0.0" Q0="0.0" Q1="0.0" Q2="0.0" Q3="1.0"/></Property>
            </Properties></Object>
            </ObjectData></Document>
            """;

    private CadSamples() {}

    /** With a preview of the given width. */
    public static byte[] freeCad(String document, String shape, int previewWidth) {
        return Desk.io(() -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                zip.putNextEntry(new ZipEntry("Document.xml"));
                zip.write(document.getBytes(UTF_8));
                zip.putNextEntry(new ZipEntry("PartShape.brp"));
                zip.write(shape.getBytes(UTF_8));
                zip.putNextEntry(new ZipEntry("thumbnails/Thumbnail.png"));
                ImageIO.write(new BufferedImage(previewWidth, 8, BufferedImage.TYPE_INT_RGB), "png", zip);
            }
            return bytes.toByteArray();
        });
    }

    /** A tetrahedron of 6 by 6 by {@code height}, as nine coordinates for each triangle. */
    private static float[] wedge(float height) {
        return new float[] {
            0, 0, 0, 0, 6, 0, 6, 0, 0, 0, 0, 0, 6, 0, 0, 0, 0, height, 0, 0, 0, 0, 0, height, 0, 6, 0, 6, 0, 0, 0, 6, 0,
            0, 0, height
        };
    }

    public static String textStl(float height) {
        float[] corners = wedge(height);
        StringBuilder text = new StringBuilder("solid a wedge\n");
        for (int at = 0; at < corners.length; at += 3) {
            text.append(at % 9 == 0 ? "facet normal 0 0 0\nouter loop\n" : "")
                    .append("vertex " + corners[at] + " " + corners[at + 1] + " " + corners[at + 2] + "\n")
                    .append(at % 9 == 6 ? "endloop\nendfacet\n" : "");
        }
        return text + "endsolid a wedge\n";
    }

    public static byte[] binaryStl(float height) {
        return binaryStl(wedge(height));
    }

    /** Its header begins as a text file does, like those of SOLIDWORKS. */
    public static byte[] binaryStl(float[] corners) {
        ByteBuffer stl = ByteBuffer.allocate(84 + corners.length / 9 * 50).order(ByteOrder.LITTLE_ENDIAN);
        stl.put("solid wedge".getBytes(UTF_8)).putInt(80, corners.length / 9);
        for (int i = 0; i < corners.length; i++) {
            stl.putFloat(96 + i / 9 * 50 + i % 9 * 4, corners[i]);
        }
        return stl.array();
    }
}
