package dev.tenon.bench;

/**
 * How each tool does the same work. The scripts run in the folder of files, or for {@code fetch} in a new one; the remote
 * is the folder {@code ../remote}. A URL keeps git from making hard links instead of copies.
 */
enum Tool {
    TENON(
            "Tenon",
            "$T init --project p ../remote; $T init; $T remote add ../remote",
            "$T create --all; $T checkin --all p",
            "$T init; $T remote add ../remote; $T checkout $OBJECT",
            ".tenon"),
    GIT(
            "git",
            "git init -q --bare ../remote; git init -q; git remote add origin file://$PWD/../remote",
            "git add -A; git commit -qm all; git push -q origin main",
            "git clone -q file://$PWD/../remote .",
            ".git"),
    LFS("Git LFS", GIT.prepare + "; git lfs track 'cad/**'", GIT.publish, GIT.fetch, ".git"),
    SUBVERSION(
            "Subversion",
            "svnadmin create ../remote; svn checkout -q file://$(dirname $PWD)/remote .",
            "svn add -q --force --no-ignore .; svn commit -qm all",
            "svn checkout -q file://$(dirname $PWD)/remote .",
            ".svn");

    final String title;
    final String prepare;
    final String publish;
    final String fetch;
    final String stateFolder;

    Tool(String title, String prepare, String publish, String fetch, String stateFolder) {
        this.title = title;
        this.prepare = prepare;
        this.publish = publish;
        this.fetch = fetch;
        this.stateFolder = stateFolder;
    }
}
