# Hands a command to the resident process, and writes what it prints. Connection.java describes the frames.
# It loads no module, since each costs more than a short command. The tests compile it with strict and warnings.
our ($scripts, $java, $jar, $terminals, $columns, @words) = @ARGV;
our ($home, $name, $circumstances, $resident);
delete $ENV{PERL_SKIP_LOCALE_INIT};

sub own_java {
    $SIG{PIPE} = 'DEFAULT';
    exec '/bin/sh', '--', "$scripts/java.sh", @ARGV[1 .. $#ARGV];
    exit 2;
}

sub start_resident {
    require "$scripts/spawn.pl";
    start_in_background();
    own_java();
}

sub contents {
    open my $file, '<', $_[0] or own_java();
    sysread $file, my $text, 65536;
    return $text;
}

# Returns false, with the reason in $!, unless all was written.
sub put {
    my ($stream, $bytes) = @_;
    for (my $at = 0; $at < length $bytes;) {
        $at += syswrite($stream, $bytes, length $bytes, $at) // return 0;
    }
    return 1;
}

sub say_to_resident { put($resident, pack 'a N/a*', shift, join "\0", @_) }

sub take {
    my $bytes = '';
    sysread($resident, $bytes, $_[0] - length $bytes, length $bytes) or return while length $bytes < $_[0];
    return $bytes;
}

sub hear {
    my ($kind, $length) = unpack 'a N', take(5) // return;
    return $kind, take($length) // return;
}

# Asking after the resident must not start one.
own_java() if grep { lc eq 'resident' } @words;

# A process cannot take on another's umask, groups, limits or view of the files, so each such set has its own resident.
my $status = contents('/proc/self/status');
own_java() if $status !~ /^TracerPid:\t0$/m || $< != $> || getpriority(0, 0) > 0;
$circumstances = join "\n", $java, (stat $java)[1, 9], $jar, $ENV{TZ} // '', umask, getpriority(0, 0), (stat '/')[0, 1],
    $status =~ /^((?:Gid|Groups|CapEff|NoNewPrivs|Seccomp|Cpus_allowed):.*)/mg,
    (map { readlink "/proc/self/ns/$_" } qw(mnt net pid user)),
    (grep { /file size|open files|address space|data size/ } split /\n/, contents('/proc/self/limits'));

my $folder = readlink '/proc/self/cwd';
own_java() if "@{[(stat $folder)[0, 1]]}" ne "@{[(stat '.')[0, 1]]}";

# Only its owner can enter this folder, which is what keeps others from the socket and from posing as the resident.
$home = ($ENV{XDG_RUNTIME_DIR} // '') =~ m{^/} ? "$ENV{XDG_RUNTIME_DIR}/tenon" : "/tmp/tenon-$>";
mkdir $home, 0700;
my ($mode, $owner) = (lstat $home)[2, 4];
own_java() unless $mode && ($mode & 0170777) == 0040700 && $owner == $> && length $home < 90;
$name = sprintf '%s/%08x', $home, unpack '%32N*', "$circumstances\0\0\0";

$SIG{PIPE} = 'IGNORE';
socket $resident, 1, 1, 0 or own_java();
connect $resident, pack 'S Z*', 1, "$name.socket" or start_resident();
say_to_resident('C', $circumstances, $$, $folder, $terminals, $columns, scalar @words, @words, %ENV);

# The resident waits for a go-ahead, so until that is given the command is sure not to have begun.
vec(my $waiting = '', fileno $resident, 1) = 1;
my ($answer, $pid) = select($waiting, undef, undef, 1) > 0 ? hear() : 'N';
start_resident() if !$answer;
own_java() if $answer ne 'R';

# Ending the resident stops the command just as it would stop a Java of its own.
for ([HUP => 1], [INT => 2], [TERM => 15]) {
    my ($signal, $number) = @$_;
    next if $SIG{$signal};
    $SIG{$signal} = sub {
        kill KILL => $pid;
        1 while sysread $resident, my $rest, 65536;
        put(*STDERR, "\r\033[K") if $terminals =~ /err/ && ($ENV{TERM} // '') ne 'dumb';
        exit 128 + $number;
    };
}
$SIG{XFSZ} = 'IGNORE';
say_to_resident('G');
while (my ($kind, $bytes) = hear()) {
    exit $bytes if $kind eq 'X';
    if ($kind eq 'P') {
        require "$scripts/spawn.pl";
        start_program(split /\0/, $bytes, -1);
    } else {
        say_to_resident('A', put($kind eq '1' ? *STDOUT : *STDERR, $bytes) ? '' : "$!");
    }
}
put(*STDERR, "error: Tenon's resident process was killed before the command had ended\n"
        . "hint: Run the command again. What it had finished will not be done twice.\n");
exit 137;
