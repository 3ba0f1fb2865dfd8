# The processes that client.pl starts. They are apart because most commands start none, and reading this takes time.
our ($scripts, $java, $jar, $home, $name, $circumstances, $resident);

# Whoever waits for the end of a pipe that the caller passed on must not wait for what was started here.
sub close_all_but {
    my %kept = map { $_ => 1 } 0, 1, 2, @_;
    opendir my $open, '/proc/self/fd' or return;
    my @numbers = grep { /^\d/ && !$kept{$_} && $_ != fileno $open } readdir $open;
    closedir $open;
    for my $number (@numbers) {
        open my $handle, '<&=', $number or next;
        close $handle;
    }
}

sub is_held {
    open my $lock, '<', $_[0] or return 0;
    return !flock $lock, 1 | 4;
}

# Starts the resident once this command has ended, so that the two do not compete for the processor.
sub start_in_background {
    my $caller = $$;
    close $resident;
    my $child = fork // return;
    return waitpid $child, 0 if $child;
    exit if fork // 1;
    chdir '/';
    open STDIN, '<', '/dev/null';
    open STDOUT, '>', '/dev/null';
    open STDERR, '>', '/dev/null';
    close_all_but();
    require POSIX;
    POSIX::setsid();
    $0 = 'tenon: starting the resident process';
    for (1 .. 100) { select undef, undef, undef, 0.02 if readlink "/proc/$caller/exe" }

    # The resident inherits the lock, so there is one for each name. It empties the file once it has started.
    $^F = 255;
    open my $lock, '>>', "$name.lock" or exit;
    flock $lock, 2 | 4 or exit;
    exit if -s $lock && time - (stat $lock)[9] < 60;
    opendir my $others, $home or exit;
    exit if 4 < grep { /\.lock$/ && is_held("$home/$_") } readdir $others;
    closedir $others;
    syswrite $lock, "starting\n";

    $SIG{$_} = 'DEFAULT' for qw(HUP INT TERM PIPE);
    %ENV = (LC_ALL => 'C.UTF-8', PATH => '/usr/bin:/bin',
        map { exists $ENV{$_} ? ($_ => $ENV{$_}) : () } qw(HOME JAVA_HOME TZ XDG_CACHE_HOME));
    if (my $started = fork) {
        close $lock;
        lower_optimiser($started);
    } else {
        exec '/bin/sh', '--', "$scripts/java.sh", $java, $jar, 'resident', 0, $name, $circumstances;
    }
    exit;
}

# Java's optimising compiler gets only what commands leave of the processor. Java's own option would starve the quick
# compiler too, without which a large first command takes half as long again.
sub lower_optimiser {
    my ($pid) = @_;
    my $no_hang = 1;
    select undef, undef, undef, 0.05 while -s "$name.lock" && !waitpid $pid, $no_hang;
    opendir my $threads, "/proc/$pid/task" or return;
    for my $thread (grep { /^\d/ } readdir $threads) {
        open my $title, '<', "/proc/$pid/task/$thread/comm" or next;
        setpriority 0, $thread, 19 if (readline($title) // '') =~ /^C2 Compiler/;
    }
}

# Starts ssh, git or a map for the resident, so that it has the caller's terminal and gets the caller's Ctrl-C.
# The resident opens its ends of the pipes through /proc. A waiter reports the program's process id, and then its status.
sub start_program {
    my ($folder, $in, $out, $err, $count, @rest) = @_;
    my @command = splice @rest, 0, $count;
    my (@theirs, @ours);
    for my $stream (0 .. 3) {
        pipe my $reading, my $writing or return say_to_resident('A', "$!");
        push @ours, $stream ? $reading : $writing;
        push @theirs, $stream ? $writing : $reading;
    }
    $SIG{CHLD} = 'IGNORE';
    my $waiter = fork // return say_to_resident('A', "$!");
    if ($waiter) {
        close $_ for @theirs;
        say_to_resident('A', '', map { fileno $_ } @ours);
        hear();
        close $_ for @ours;
        return say_to_resident('G');
    }
    ref $SIG{$_} and $SIG{$_} = 'DEFAULT' for qw(HUP INT TERM);
    $SIG{$_} = 'DEFAULT' for qw(CHLD PIPE XFSZ);
    close $_ for $resident, @ours;
    my $report = pop @theirs;
    pipe my $failure, my $failing;
    my $program = fork // exit;
    if (!$program) {
        %ENV = @rest;
        close_all_but(map { fileno $_ } $report, $failure, $failing, @theirs);
        redirect(*STDIN, '<', $in, $theirs[0]) && redirect(*STDOUT, '>', $out, $theirs[1])
            && redirect(*STDERR, '>', $err, $theirs[2]) && chdir($folder) and exec { $command[0] } @command;
        syswrite $failing, sprintf 'error=%d, %s', $!, $!;
        exit;
    }
    close $_ for *STDIN, *STDOUT, *STDERR, $failing, @theirs;
    sysread $failure, my $reason, 1024;
    syswrite $report, ($reason || $program) . "\n";
    waitpid $program, 0;
    syswrite $report, ($? & 127 ? 128 + ($? & 127) : $? >> 8) . "\n";
    exit;
}

# $target is "pipe", "inherit", "output", or one of Perl's modes, a space and a file.
sub redirect {
    my ($stream, $mode, $target, $pipe) = @_;
    return 1 if $target eq 'inherit';
    return open $stream, "$mode&", $target eq 'pipe' ? $pipe : *STDOUT if $target !~ / /;
    my ($file_mode, $file) = split / /, $target, 2;
    return open $stream, $file_mode, $file;
}

1;
