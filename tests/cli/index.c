/* sufex index, and the other subcommands' use of what it saves. */
#include <fcntl.h>
#include <inttypes.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/os/control_groups.h"
#include "index/file/sections.h"
#include "unit/text_support.h"

TEST(count_and_find_use_a_saved_index_in_any_number_of_segments)
{
    run("seq 99999 >file; sufex find --no-index 777 file >wanted");
    const char *const budgets[] = {"", "--memory=2M"};
    for (size_t i = 0; i < COUNT_OF(budgets); i++) {
        EXPECT_EQUAL(shell("sufex index %s file", budgets[i])->status, 0);
        expect_output("sufex index --check file && sufex count 7 file", "50000\n");
        expect_output("sufex find 777 file | cmp - wanted", "");
    }
    expect_output("echo 77 >>file; sufex count 7 file", "50002\n");
    expect_output("sufex index file -o kept; rm file.sufex; sufex count --index=kept 7 file",
                  "50002\n");
}

TEST(a_stale_index_is_named_and_the_count_is_right)
{
    const struct ran *ran =
        shell("echo aaaa >file; sufex index file; echo abab >file; sufex count a file");
    EXPECT_EQUAL(ran->status, 0);
    ck_assert_str_eq(buffer_string(&ran->output), "2\n");
    ck_assert_ptr_nonnull(strstr(buffer_string(&ran->errors), "sufex: file.sufex: stale"));
    expect_error("sufex index --check file", "stale");
    expect_output("sufex count --no-index a file", "2\n");
}

TEST(check_finds_damage_and_a_missing_index)
{
    run("seq 9000 >file");
    expect_error("sufex index --check file", "file.sufex: No such file");
    run("sufex index file; printf XXXX | dd of=file.sufex bs=1 seek=19999 conv=notrunc");
    expect_error("sufex index --check file", "damaged in array 1 of segment 1");
}

/* Only on Linux can sufex see that no access list narrows what the group may do. */
TEST(permissions_are_no_wider_than_the_documents)
{
    expect_output("umask 022; echo a >file; for mode in 600 640 444 777; do chmod $mode file;"
                  "sufex index file; stat -c %a file.sufex; done",
                  OS_LINUX ? "600\n640\n444\n644\n" : "600\n600\n444\n644\n");
}

TEST(a_failed_write_leaves_the_old_index)
{
    run("seq 99999 >file; sufex index file; cp file.sufex old");
    expect_error("ulimit -f 200; sufex index file", "file.sufex: File too large");
    expect_output("cmp old file.sufex; ls", "file\nfile.sufex\nold\n");
}

TEST(kills_and_rival_writers_leave_a_whole_index_or_none)
{
    run("seq 200000 >file");
    expect_output("for wait in 0.01 0.04 0.07 0.1 0.15; do sufex index file & sleep $wait;"
                  "kill -KILL $! 2>/dev/null; wait 2>/dev/null;"
                  "test ! -e file.sufex || sufex index --check file; done",
                  "");
    expect_output("sufex index file & sufex index --memory=8M file; wait; sufex index --check file",
                  "");
}

TEST(index_refuses_what_it_cannot_serve)
{
    run("echo a >file");
    expect_error("sufex index", "one FILE");
    expect_error("echo a | sufex index -", "only for regular files");
    expect_error("sufex index --text=a", "only for regular files");
    expect_error("sufex index file file", "-o PATH");
    expect_error("sufex index file -o ./file", "the document itself");
    expect_error("mkfifo pipe; sufex index file -o pipe", "not a regular file");
    expect_error("sufex index file -o missing/index", "missing/index: No such file");
    expect_error("sufex index file --memory=1K", "too little");
    expect_output("cat file", "a\n");
}

TEST(index_replaces_only_an_index_or_an_empty_file)
{
    run("echo a >file; echo mine >notes; echo mine >file.sufex; ln -s notes link; : >empty");
    expect_error("sufex index file -o notes", "notes: not a saved index");
    expect_error("sufex index file --index=link", "--force");
    expect_error("sufex index file", "file.sufex: not a saved index");
    expect_error("sufex index --force file -o file", "the document itself");
    expect_output("cat file notes file.sufex", "a\nmine\nmine\n");
    expect_output("for to in '-o empty' '-o empty' '--force -o notes'; do sufex index $to file &&"
                  " sufex index --check $to file || echo failed; done",
                  "");
}

#ifndef __SANITIZE_ADDRESS__ /* which reserves terabytes */
TEST(under_any_limit_on_addresses_index_succeeds_or_says_that_it_is_too_low)
{
    run("seq 400000 >file");
    for (unsigned kilobytes = 16000; kilobytes < 56000; kilobytes += 3100) {
        const struct ran *ran = shell("ulimit -v %u; sufex index file", kilobytes);
        EXPECT(ran->status == 0 || (kilobytes < 30000 && ran->status == 2 &&
                                    strstr(buffer_string(&ran->errors), "memory")),
               "with %u KiB: %s", kilobytes, buffer_string(&ran->errors));
    }
    expect_output("sufex index --check file && sufex count 99999 file", "4\n");
}
#endif

TEST(a_control_group_leaves_its_lowest_limit_less_what_it_cannot_reclaim)
{
    run("mkdir -p proc/self sys/fs/cgroup/a/b; echo 0::/a/b >proc/self/cgroup; cd sys/fs/cgroup/a;"
        "echo max >b/memory.max; echo 9000 >memory.max; echo 5000 >memory.high;"
        "echo 3000 >memory.current; printf '%s\\n' 'anon 100' 'file 2500' 'shmem 1000'"
        " 'inactive_file 700' 'active_file 500' 'unevictable 300' >memory.stat");
    EXPECT_EQUAL(control_group_room("."), 5000 - (3000 - 700 - 500));
    run("rm sys/fs/cgroup/a/memory.current");
    EXPECT_EQUAL(control_group_room("."), 5000 - 100 - 1000);
}

TEST(closed_standard_descriptors_harm_no_file)
{
    run("for i in $(seq 40); do printf 'needle caf\\351 cr\\350me\\n'; done >file");
    const char *const closings[] = {"2>&-", ">&- 2>&-", "<&- >&- 2>&-"};
    for (size_t i = 0; i < COUNT_OF(closings); i++) {
        EXPECT_EQUAL(shell("sufex index file %s", closings[i])->status, 0);
        expect_output("sufex find needle file >got 2>&-;"
                      "sufex find --no-index needle file 2>&- | cmp - got",
                      "");
    }
    expect_error("sufex count a --text=a >&-", "write error");
    expect_error("sufex count a <&-", "Bad file descriptor");
}

TEST(check_finds_a_write_through_a_shared_mapping)
{
    run("seq 3000 >file");
    char *bytes = mmap(NULL, 9000, PROT_READ | PROT_WRITE, MAP_SHARED, open("file", O_RDWR), 0);
    bytes[5000] = 'a';
    run("sufex index file");
    bytes[5001] = 'b';
    expect_error("sufex index --check file", "stale");
}

TEST(a_plain_file_is_not_stored_again_and_a_large_one_gets_a_compact_index)
{
    run("seq 2200000 >file; sufex index file");
    expect_output("test $(wc -c <file.sufex) -lt $(wc -c <file); sufex count 219999 file", "12\n");
    run("seq 9000 >file; sufex index file; sufex index --index-kind=compact file -o compact");
    expect_output("test $(wc -c <file.sufex) -gt $((4 * $(wc -c <compact)))", "");
}

TEST(what_does_not_fit_in_memory_is_scanned)
{
    run("seq 1500000 >file; grep -o 123 file | wc -l >wanted");
    const struct ran *ran =
        shell("sufex count --engine=index --memory=24M 123 file | cmp - wanted");
    EXPECT_EQUAL(ran->status, 0);
    ck_assert_ptr_nonnull(strstr(buffer_string(&ran->errors), "to index the last"));
    expect_output("sufex count --engine=index --memory=200M 123 file | cmp - wanted", "");
}

/* With the index of the folder, find prints what it does without, and `complaint` if not NULL. */
static void expect_folder_found(const char *complaint)
{
    const struct ran *ran =
        shell("sufex find -r --no-index 77 d >wanted 2>said;"
              "sufex find -r --index=d.sufex 77 d 2>errors | cmp - wanted &&"
              "%s",
              complaint ? "cat errors" : "sort said >s && sort errors | cmp - s");
    EXPECT(ran->status == 0, "%s", buffer_string(&ran->output));
    EXPECT(!complaint || strstr(buffer_string(&ran->output), complaint), "it says '%s'",
           buffer_string(&ran->output));
}

TEST(the_index_of_a_folder_notices_files_that_change_come_and_go)
{
    run("mkdir -p d/e; seq 900 >d/a; printf 'caf\\351 cr\\350me 77\\n' >d/b; : >d/c;"
        "seq 2000 | gzip >d/e/f; seq 800 >d/z");
    const char *const changes[][2] = {
        {":", NULL},
        {"touch d/a; cp d/b copy; mv copy d/b", NULL},
        {"echo 77 >>d/z", NULL},
        {"echo 77 >>d/a", "stale: d/a has changed"},
        {"printf 77 | dd of=d/a conv=notrunc", "stale: d/a has changed"},
        {"echo 77 >d/new", "made from 5 files, not 6"},
        {"rm d/b", "made from 6 files, not 5"},
        {"rm d/c; echo 77 >d/y", "stale"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const char *kind = i % 2 ? "full" : "compact";
        EXPECT_EQUAL(shell("sufex index -r d -o d.sufex --index-kind=%s", kind)->status, 0);
        run(changes[i][0]);
        expect_folder_found(changes[i][1]);
    }
    expect_output("stat -c %a d.sufex", "600\n");
    expect_error("sufex index -r d -o d/a --force", "one of the files");
}

TEST(the_index_of_several_sequence_files_keeps_their_spellings)
{
    run("printf '>a\\nACGUACGUAC\\n' >rna; printf '>b\\nTTACGTAACC\\n' >dna; sufex index rna dna "
        "-o i");
    expect_output("sufex index --check --index=i rna dna; sufex count --index=i acgt rna dna",
                  "3\n");
}

/* The command warns of damage, and prints what it does without the index. */
static void expect_damage_noticed(const char *command)
{
    const struct ran *ran =
        shell("sufex %s file >got; sufex %s --no-index file | cmp - got", command, command);
    EXPECT(ran->status == 0, "%s is wrong", command);
    EXPECT(strstr(buffer_string(&ran->errors), "file.sufex: damaged"), "%s is silent", command);
}

/* Makes file.sufex a copy of `sound` with zeros in one place. */
static void zero_out(uint64_t offset, uint64_t length)
{
    EXPECT_EQUAL(shell("cp sound file.sufex; head -c %" PRIu64 " /dev/zero | dd of=file.sufex "
                       "bs=64K seek=%" PRIu64 " oflag=seek_bytes conv=notrunc",
                       length, offset)
                     ->status,
                 0);
}

TEST(any_damage_to_a_small_index_is_noticed)
{
    run("seq 9000 >file; sufex index file -o sound");
    for (uint64_t offset = 5000; offset < 350000; offset += 57000) {
        zero_out(offset, 8);
        expect_damage_noticed("count -w 77");
    }
}

TEST(each_subcommand_answers_again_when_a_large_index_turns_out_damaged)
{
    run("{ seq 300000; echo zzzzzzz; } >file; sufex index file -o sound");
    struct directory directory;
    EXPECT_OK(directory_read(&directory, open("sound", O_RDONLY), NULL));
    const struct part suffixes = directory_find(&directory, TAG_ARRAY)->part;
    directory_close(&directory);

    /* The last seven ranks are those of z. */
    zero_out(suffixes.offset + suffixes.length - 7 * sizeof(offset_t), sizeof(offset_t));
    const char *const commands[] = {"count zz", "count -i Zz", "count --lines zz", "find zz",
                                    "stats",    "dump sa",     "dump tree -e zz"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_damage_noticed(commands[i]);
    expect_output("sufex count --engine=scan zz file", "6\n");
}

/* Each was made by `sufex index --index-kind=KIND file`. The full one stores its text. */
TEST(the_first_indexes_of_version_2_still_open)
{
    static const char *const ROWS[][3] = {
        {"full", "{ echo '>one x'; yes gattacaGC | head -n 40; printf '>two\\nTTGAATTCAA\\n'; }",
         "ttaca"},
        {"compact", "{ seq 1500; echo 'café 77'; }", "77"},
    };
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        const struct ran *ran =
            shell("%s >file; cp -f \"$SUFEX_SOURCE/tests/data/version2-%s.sufex\" file.sufex &&"
                  "sufex index --check file && for command in count find 'find --mismatches=1' "
                  "'dump tree -e'; do sufex $command %s file >got &&"
                  "sufex $command %s --no-index file | cmp - got || exit; done",
                  ROWS[i][1], ROWS[i][0], ROWS[i][2], ROWS[i][2]);
        EXPECT(ran->status == 0 && !ran->errors.length, "%s: %s%s", ROWS[i][0],
               buffer_string(&ran->output), buffer_string(&ran->errors));
    }
}
