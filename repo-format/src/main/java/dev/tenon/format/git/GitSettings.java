package dev.tenon.format.git;

import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.storage.file.WindowCacheConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/**
 * Keeps JGit away from the machine's git configuration. Left alone it starts git twice to find the system's settings,
 * spends three seconds timing the file system, and collects garbage on threads that outlive nothing.
 */
final class GitSettings extends SystemReader.Delegate {
    private boolean isCacheSized;

    private GitSettings(SystemReader original) {
        super(original);
    }

    static synchronized void install() {
        if (!(SystemReader.getInstance() instanceof GitSettings)) {
            // Content is verified by SHA-256, so the slower collision-detecting SHA-1 would add nothing.
            System.setProperty("org.eclipse.jgit.util.sha1.implementation", "jdkNative");
            SystemReader.setInstance(new GitSettings(SystemReader.getInstance()));
        }
    }

    /** By default packs are read 8 KiB at a time, into a cache too small for a library's catalog. */
    static synchronized void sizeCache() {
        if (SystemReader.getInstance() instanceof GitSettings settings && !settings.isCacheSized) {
            settings.isCacheSized = true;
            WindowCacheConfig cache = new WindowCacheConfig();
            cache.setPackedGitWindowSize(64 << 10);
            cache.setPackedGitLimit(48L << 20);
            cache.setExposeStatsViaJmx(false);
            cache.install();
        }
    }

    @Override
    public String getHostname() {
        return "localhost";
    }

    /** Inside a git hook, variables such as GIT_DIR would redirect every repository that is opened. */
    @Override
    public @Nullable String getenv(String variable) {
        return variable.startsWith("GIT_") ? null : super.getenv(variable);
    }

    @Override
    public FileBasedConfig openSystemConfig(Config parent, FS fs) {
        return new Fixed(parent, fs);
    }

    @Override
    public FileBasedConfig openJGitConfig(Config parent, FS fs) {
        return new Fixed(parent, fs);
    }

    @Override
    public FileBasedConfig openUserConfig(Config parent, FS fs) {
        Fixed config = new Fixed(parent, fs);
        config.setInt("gc", null, "auto", 0);
        config.setInt("gc", null, "autoPackLimit", 0);
        config.setBoolean("receive", null, "autogc", false);
        config.setBoolean("fetch", null, "autogc", false);
        config.setBoolean("core", null, "fsyncObjectFiles", true);
        config.setBoolean("core", null, "fsyncRefFiles", true);
        return config;
    }

    private static final class Fixed extends FileBasedConfig {
        Fixed(Config parent, FS fs) {
            super(parent, null, fs);
        }

        /** The coarsest resolution in use, FAT's, is safe everywhere. */
        @Override
        public @Nullable String getString(String section, @Nullable String subsection, String name) {
            if (section.equals("filesystem")) {
                return name.equals("timestampResolution") ? "2 seconds" : "0 seconds";
            }
            return super.getString(section, subsection, name);
        }

        @Override
        public void load() {}

        @Override
        public void save() {}

        @Override
        public boolean isOutdated() {
            return false;
        }
    }
}
