package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The figures of Biliris, "A Data Model for Engineering Design Objects", and the states of its section 3. */
class BilirisTest extends DesignTest {
    @Test
    void figure1OccurrencesOfAGenericWheelAndAFixedFrame() {
        objects(
                "wheel", "interface: {bolts: 5}\nattributes: {size: 15}\n",
                "frame", "attributes: {length: 4 m}\n",
                "car", """
                components:
                  frame: frame@1
                  left-front: {of: wheel, role: wheel, attributes: {at: [0, 0]}}
                  right-front: {of: wheel, role: wheel, attributes: {at: [0, 1]}}
                  left-rear: {of: wheel, role: wheel, attributes: {at: [3, 0]}}
                  right-rear: {of: wheel, role: wheel, attributes: {at: [3, 1]}}
                """);
        alice.does("derive wheel", "derive wheel", "set wheel size=17", "derive frame", "set frame 'length=5 m'");
        assertThat(get("car", "[comps(\"wheel\").size, frame.length]")).isEqualTo("[[17, 17, 17, 17], 4 m]");
        assertThat(get("car", "[`right-rear`.at, `right-rear`.bolts]")).isEqualTo("[[3, 1], 5]");
        assertThat(alice.each("quantity", "bom car")).containsExactly("1", "4");
        assertThat(alice.refused("set wheel bolts=6")).contains("the interface cannot change");
    }

    private void company() {
        objects(
                "Employee", """
                declare:
                  name: {type: tuple, fields: {fname: string, lname: string}}
                  dob: date
                  salary: int
                  worksIn: {type: ref, to: Department, inverse: emps}
                derived: {manager: worksIn.manager}
                """,
                "Department", """
                declare:
                  manager: {type: ref, to: Employee}
                  emps: {type: set, of: {type: ref, to: Employee}, inverse: worksIn}
                constraints: {c1: emps.count >= 1}
                """,
                "sales", "refines: Department\nattributes: {manager: ann}\n",
                "legal", "refines: Department\n",
                "ann",
                        "refines: Employee\nattributes: {name: {fname: Ann}, dob: 1960-02-29, salary: 3, worksIn: sales}\n",
                "ben", "refines: Employee\nattributes: {salary: 2, worksIn: sales}\n");
    }

    @Test
    void figure2InverseAndCountConstraint() {
        company();
        assertThat(get("sales", "emps")).isEqualTo("[ann@private:1, ben@private:1]");
        assertThat(get("ben", "[manager.name.fname, sum(worksIn.emps.salary)]")).isEqualTo("[\"Ann\", 5]");
        assertThat(List.of(validity("sales"), validity("legal"))).containsExactly("valid", "invalid");

        alice.does("derive ben", "set ben worksIn=legal");
        assertThat(get("sales", "emps")).isEqualTo("[ann@private:1]");
        assertThat(validity("legal")).isEqualTo("valid");
        assertThat(alice.refused("set sales emps=[ben]")).contains("so it is computed");
        assertThat(alice.refused("set ben worksIn=ann")).contains("does not inherit from Department");
    }

    @Test
    void objectsThatReferToEachOtherTravelTogether() {
        company();
        assertThat(alice.run("checkin ann rover").lines())
                .containsExactlyInAnyOrder("ann@rover:1", "sales@rover:1", "Employee@rover:1", "Department@rover:1");
        assertThat(alice.run("checkin ann rover").lines()).containsExactly("ann@rover:1");
        assertThat(alice.run("checkin sales rover").lines()).containsExactly("sales@rover:1");
        alice.does(
                "derive ann",
                "set ann salary=4",
                "checkin ann rover",
                "derive ann",
                "set ann salary=5",
                "checkin ann rover");
        assertThat(alice.run("checkin ann rover").lines()).containsExactly("ann@rover:3");

        Desk bob = team.designer("bob").does("checkout ann@rover:2 --as-built");
        assertThat(bob.out("get ann@rover:2 manager.salary --as-built")).isEqualTo("4");
        assertThat(bob.out("get sales@rover emps.count")).isEqualTo("1");
        assertThat(alice.run("checkin sales@rover public --approve").lines()).contains("ann@public:1");
    }

    @Test
    void aPartMayReferToItsAssemblyButNotContainIt() {
        objects("axle", "declare: {fits: ref}\nattributes: {fits: cart}\n", "cart", "components: {axle: axle}\n");
        assertThat(alice.run("checkin axle rover").lines()).containsExactly("axle@rover:1", "cart@rover:1");
        assertThat(alice.each("version", "bom cart@rover")).containsExactly("axle@rover:1");
        assertThat(alice.json("status").get("inconsistent")).isEmpty();
        alice.does("derive axle").write("objects/axle.yaml", "declare: {fits: component}\nattributes: {fits: cart}\n");
        assertThat(alice.refused("replace axle")).contains("a cycle");
    }

    @Test
    void anInverseNeedsDeclaringOnOneSideOnly() {
        objects(
                "company", "",
                "acme", "refines: company",
                "idle", "refines: company",
                "product", "declare: {maker: {type: ref, to: company, inverse: products}}",
                "anvil", "refines: product\nattributes: {maker: acme}",
                "big-anvil", "extends: anvil");
        assertThat(get("acme", "products.name")).isEqualTo("[\"anvil\", \"big-anvil\"]");
        assertThat(get("idle", "products")).isEqualTo("[]");
        alice.refused("get anvil products");
    }

    @Test
    void figure5RefinesTwoTypesAndSharesThePrototypesValues() {
        objects(
                "T1", "declare: {a: int}\nattributes: {a: 7}",
                "T2", "declare: {b: int}\nderived: {twice: 2 * b}",
                "T3", "declare: {c: int}",
                "o3", "refines: T3\nattributes: {c: 1}\n",
                "o4", "refines: [T1, T2]\nextends: o3\nattributes: {b: 4}",
                "o5", "refines: [T1, T2]\nextends: o3\nattributes: {a: 5, b: 5}",
                "other", "declare: {b: string}",
                "rival", "derived: {twice: b + b}");
        alice.run("set o3 c=2");
        assertThat(get("o4", "[a, twice, c]")).isEqualTo("[unknown, 8, 2]");
        assertThat(get("o5", "[a, twice, c]")).isEqualTo("[5, 10, 2]");
        assertThat(refusal("refines: [T2, other]", 1))
                .contains("objects/bad.yaml:1", "'b' is int in T2@private:1 and string in other@private:1");
        assertThat(refusal("refines: [T2, rival]", 1)).contains("one formula");
        assertThat(refusal("refines: other\nextends: o4", 1)).contains("conflicting");
        objects("diamond", "refines: [T2, o4]");
        assertThat(validity("diamond")).isEqualTo("valid");
    }

    @Test
    void figures6And7AVersionsOwnFacts() {
        alice.object("wheel", "").does("derive wheel", "derive wheel", "derive wheel@1", "checkin wheel@1 public");
        assertThat(get("wheel@1", "[successors.number, successors_all.number, version_set.count, predecessor]"))
                .isEqualTo("[[2, 4], [2, 3, 4], 4, none]");
        assertThat(get("wheel@3", "[state, predecessor.state, home, created == \"2026-03-01\"]"))
                .isEqualTo("[\"transient\", \"working\", \"private\", true]");
        assertThat(get("wheel@public", "[state, home]")).isEqualTo("[\"released\", \"public\"]");
    }

    @Test
    void anOwnedComponentHasOneOwnerAndGoesWithItsLastVersion() {
        objects("label", "", "box", "components: {label: {of: label, owned: true}}");
        assertThat(refusal("components: {l: {of: label, owned: true}}", 1)).contains("owned by box@private:1");
        alice.run("derive box");
        assertThat(alice.run("delete box@private:2").lines()).containsExactly("box@private:2");
        assertThat(alice.run("delete box").lines()).containsExactly("box@private:1", "label@private:1");
    }

    @Test
    void aCheckinMeetsTheTeamsInterfacesAndOwners() {
        Desk bob =
                team.designer("bob").object("label", "").object("crate", "components: {l: {of: label, owned: true}}");
        bob.object("wheel", "interface: {bolts: 4}");
        objects("label", "", "box", "components: {l: {of: label, owned: true}}", "wheel", "interface: {bolts: 6}\n");
        alice.does("set wheel bolts=5", "checkin --all rover");
        assertThat(bob.refused("checkin wheel rover")).contains("another interface than wheel@rover:1");
        assertThat(bob.refused("checkin crate rover")).contains("owned by box@rover:1");
        assertThat(team.designer("carol").does("checkout wheel").refused("set wheel bolts=3"))
                .contains("wheel@rover:1 shares it");
    }

    @Test
    void aFrozenVersionCannotBeDeleted() {
        alice.object("wheel", "");
        assertThat(alice.refused("freeze wheel")).contains("promote");
        alice.does("checkin wheel rover", "derive wheel", "set wheel size=2", "checkin wheel rover");
        assertThat(team.designer("bob").refused("freeze wheel@rover:2")).contains("administrator");
        alice.run("freeze wheel@rover:2 -m cast");
        assertThat(alice.refused("delete wheel@rover:1")).contains("wheel@rover:2 cannot be deleted", "cast");
        alice.does("freeze wheel@rover:2 --lift", "delete wheel@rover:1");
    }

    @Test
    void theUsersOfARetiredVersionAreTold() {
        objects("wheel", "", "cart", "components: {wheel: wheel}");
        alice.does("checkin cart public", "retire wheel@public:1 -m cracks");
        Desk bob = team.designer("bob").does("checkout cart");
        assertThat(bob.out("check cart"))
                .contains(": valid", "cart@private:1 uses wheel@public:1, retired by alice", "cracks");
        assertThat(bob.out("status")).contains("wheel@public:1 is retired", "cracks");
        assertThat(check("cart").at("/retired/0/retired").asText()).isEqualTo("wheel@public:1");
        assertThat(alice.out("find retired")).isEqualTo("wheel@private:1");
    }

    @Test
    void aRestrictionBindsDeriveCheckoutAndCheckin() {
        alice.object("wheel", "").run("checkin wheel rover");
        Desk bob = team.designer("bob").does("checkout wheel", "set wheel size=9");
        alice.does(
                "derive wheel",
                "set wheel size=2",
                "checkin wheel rover",
                "restrict wheel@rover:2",
                "restrict wheel@2");
        assertThat(alice.refused("derive wheel@1")).contains("restricted to wheel@private:2");
        assertThat(bob.refused("checkout wheel@rover:1")).contains("restricted to wheel@rover:2");
        assertThat(bob.refused("checkin wheel rover")).contains("restricted to wheel@rover:2");
        alice.does("derive wheel@2", "derive wheel@3", "restrict wheel@rover:2 --lift");
        bob.run("checkin wheel rover");
    }
}
