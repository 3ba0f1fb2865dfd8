package dev.tenon.format.git;

import org.eclipse.jgit.lib.ObjectId;

/** An object's id, with the type that whatever names it says it has. */
public record GitObject(ObjectId id, int type) {}
