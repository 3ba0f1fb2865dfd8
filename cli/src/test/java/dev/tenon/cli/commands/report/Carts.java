package dev.tenon.cli.commands.report;

import dev.tenon.cli.testing.Desk;

/** A small design with a shared subassembly, mixed units and a drawing. */
final class Carts {
    static final String CART = """
            components:
              deck: deck
              front: axle
              rear: {of: axle, quantity: 2}
              bolt: {of: bolt, quantity: 10}
              bell: {of: bell, fitted: false}
            constraints:
              light: total(mass) <= 5 kg
              solid: deck.mass >= 1 kg
            """;

    private Carts() {}

    static Desk draw(Desk desk) {
        return desk.write("cad/deck.dxf", deck(10))
                .write("objects/deck.yaml", "attributes: {mass: 2 kg}\nfiles: [cad/deck.dxf]\n")
                .write("objects/rubber.yaml", "attributes: {mass: 900 g}\n")
                .write("objects/wheel.yaml", "extends: rubber\n")
                .write("objects/bolt.yaml", "attributes: {mass: 10 g}\n")
                .write("objects/bell.yaml", "attributes: {mass: 50 g}\n")
                .write("objects/axle.yaml", "components: {wheel: {of: wheel, quantity: 2}, bolt: bolt}\n")
                .write("objects/cart.yaml", CART)
                .does("create --all");
    }

    /** An edge, and a hole of radius 5 at {@code x}. */
    static String deck(int x) {
        return "0\nSECTION\n2\nENTITIES\n0\nLINE\n11\n100\n0\nCIRCLE\n10\n" + x
                + "\n20\n20\n40\n5\n0\nENDSEC\n0\nEOF\n";
    }
}
