package dev.tenon.format.git.transfer;

import dev.tenon.format.Reporter;
import org.eclipse.jgit.lib.EmptyProgressMonitor;

/** Shows JGit's progress as Tenon's own. */
public final class Progress extends EmptyProgressMonitor {
    private final Reporter reporter;
    private String task = "";
    private long done;
    private long total;

    public Progress(Reporter reporter) {
        this.reporter = reporter;
    }

    @Override
    public void beginTask(String title, int totalWork) {
        task = title;
        total = totalWork;
        done = 0;
    }

    @Override
    public void update(int completed) {
        done += completed;
        if (total > 0) {
            reporter.progress(task, Math.min(done, total), total);
        }
    }

    @Override
    public void endTask() {
        update(Math.toIntExact(Math.max(0, total - done)));
    }
}
