package dev.tenon.core.base.formats.mesh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Packs meshes for a viewer: whole-number corners in one cube, so that those packed together keep their places. */
public final class MeshGrid {
    private static final int STEPS = 0xffff;

    private final double[] centre = new double[3];
    private final double side;

    /**
     * The triangles of one mesh.
     *
     * @param corners unsigned 16-bit coordinates, low byte first, nine for each triangle
     * @param coarse whether near corners were merged to keep the limit
     */
    public record Packed(ByteBuffer corners, boolean coarse) {}

    public MeshGrid(List<Mesh> meshes) {
        List<double[]> boxes = meshes.stream()
                .filter(mesh -> mesh.triangles() > 0)
                .map(Mesh::bounds)
                .toList();
        double longest = 0;
        for (int axis = 0; axis < 3; axis++) {
            int low = axis;
            double least = boxes.stream().mapToDouble(box -> box[low]).min().orElse(0);
            double most = boxes.stream().mapToDouble(box -> box[low + 3]).max().orElse(0);
            centre[axis] = (least + most) / 2;
            longest = Math.max(longest, most - least);
        }
        side = longest > 0 ? longest : 1;
    }

    public Packed pack(Mesh mesh, int maxTriangles) {
        ByteBuffer out = ByteBuffer.allocate(Math.min(mesh.triangles(), maxTriangles) * Mesh.FLOATS * 2)
                .order(ByteOrder.LITTLE_ENDIAN);
        int cell = mesh.triangles() > maxTriangles ? 64 : 1;
        while (!fits(mesh, cell, out.clear())) {
            cell += cell / 2;
        }
        return new Packed(out.flip(), cell > 1);
    }

    /** Leaves out the triangles that cells of this size shrink to a line. */
    private boolean fits(Mesh mesh, int cell, ByteBuffer out) {
        int[] snapped = new int[Mesh.FLOATS];
        for (int at = 0; at < mesh.corners.length; at += Mesh.FLOATS) {
            for (int i = 0; i < Mesh.FLOATS; i++) {
                double place = ((mesh.corners[at + i] - centre[i % 3]) / side + 0.5) * STEPS;
                snapped[i] = (int) Math.min(STEPS, Math.round(place / cell) * cell);
            }
            if (!same(snapped, 0, 3) && !same(snapped, 3, 6) && !same(snapped, 0, 6)) {
                if (!out.hasRemaining()) {
                    return false;
                }
                Arrays.stream(snapped).forEach(coordinate -> out.putChar((char) coordinate));
            }
        }
        return true;
    }

    private static boolean same(int[] corners, int one, int other) {
        return Arrays.equals(corners, one, one + 3, corners, other, other + 3);
    }
}
