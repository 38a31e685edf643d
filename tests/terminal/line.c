/* The prompt without a terminal: its edits, and its long lines against readline left to itself. */
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/oracle.h"
#include "support/shell.h"
#include "tui/prompt/bindings.h"
#include "tui/prompt/line.h"

#define STEPS 1500

static const char *const EMACS_KEYS[] = {
    "a",     "b",        " ",        "é",     "語",    "\u0301", "\002",  "\006",
    "\177",  "\004",     "\024",     "\033b", "\033f", "\033d",  "\033t", "\033u",
    "\033c", "\033\177", "\027",     "\031",  "\033y", "\037",   "\001",  "\005",
    "\033 ", "\026",     "\030\030", "\033b", "\033f", "\0339",  "\033-", "\035"};

static const char *const VI_KEYS[] = {"\033", "\033", "i", "a", "b", "w",    "h",
                                      "l",    "x",    "X", "u", "p", ".",    "~",
                                      " ",    "é",    "0", "$", "9", "\027", "\177"};

static struct bytes letter_a(void)
{
    return bytes_of("a");
}

static void run_nothing(void *context, size_t command)
{
    (void)context, (void)command;
}

static void open_with_words(const char *inputrc, uint64_t seed)
{
    static const char *const PARTS[] = {"a", "ab", "abc", " ", " ", "é", ", ", "語"};
    write_file("inputrc", bytes_of(inputrc));
    setenv("INPUTRC", "inputrc", 1);
    setlocale(LC_CTYPE, "C.UTF-8");
    prompt_open(NULL, 0, letter_a);
    struct buffer text = {0};
    while (text.length < 6000)
        buffer_printf(&text, "%s", PARTS[random_below(&seed, COUNT_OF(PARTS))]);
    buffer_printf(&text, "%0900d end", 0);
    prompt_replace((struct span){0, 0}, buffer_bytes(&text));
    rl_free_undo_list();
    buffer_free(&text);
}

static uint64_t fingerprint(void)
{
    /* Readline's own transposition pulls in a mark that is at the end of the line. */
    if (rl_last_func == rl_transpose_chars || rl_last_func == rl_transpose_words)
        rl_mark = rl_point;
    uint64_t hash = (uint64_t)rl_point << 32 | (uint32_t)rl_mark;
    for (int at = 0; at < rl_end; at++)
        hash = hash * 1000003 + (uint8_t)rl_line_buffer[at];
    return hash;
}

/* Picks the next key, and now and then another place for it. */
static const char *next_key(const char *const *keys, size_t count, uint64_t *seed)
{
    if (random_below(seed, 12) == 0 && !prompt_is_busy()) {
        rl_point = (int)random_below(seed, (size_t)rl_end + 1);
        while ((rl_line_buffer[rl_point] & 0xC0) == 0x80)
            rl_point--;
    }
    const char *key = keys[random_below(seed, count)];
    /* These would start a very long repeat, or wait within a sequence. */
    return prompt_is_busy() &&
                   (key[0] == '\033' || key[0] == '9' || key[0] == '0' || key[0] == '\030')
               ? "a"
               : key;
}

static void expect_edit_to_make_line(struct buffer *copy, int step)
{
    const struct edit edit = prompt_take_edit();
    EXPECT(edit.position + edit.removed <= copy->length, "step %d: an edit outside the line", step);
    buffer_splice(copy, edit.position, edit.removed, edit.inserted);
    EXPECT(bytes_equal(buffer_bytes(copy), prompt_line().text), "step %d: a wrong edit", step);
}

static const char *unread;

static int has_unread(void)
{
    return *unread != '\0';
}

static int next_unread(FILE *stream)
{
    (void)stream;
    return has_unread() ? (uint8_t)*unread++ : 'a';
}

static void expect_readlines_own_result(const char *inputrc, const char *const *keys, size_t count)
{
    uint64_t *expected = mmap(NULL, STEPS * sizeof *expected, PROT_READ | PROT_WRITE,
                              MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    uint64_t seed = 5;
    open_with_words(inputrc, seed);
    prompt_feed(bytes_of("a"), run_nothing, NULL);
    const pid_t child = fork();
    for (int step = 0; child == 0 && step < STEPS; step++) {
        const char *key = next_key(keys, count, &seed);
        /* The prompt keeps a lone Esc from vi's command mode. */
        const bool dropped = strcmp(key, "\033") == 0 && rl_get_keymap() == vi_movement_keymap;
        rl_getc_function = next_unread;
        rl_input_available_hook = has_unread;
        for (unread = dropped ? "" : key; has_unread();)
            rl_callback_read_char();
        expected[step] = fingerprint();
    }
    if (child == 0)
        _exit(0);
    int status;
    ck_assert(waitpid(child, &status, 0) == child && status == 0);
    int long_steps = 0;
    struct buffer copy = {0};
    for (int step = 0; step < STEPS; step++) {
        const char *key = next_key(keys, count, &seed);
        prompt_feed(bytes_of(key), run_nothing, NULL);
        EXPECT(fingerprint() == expected[step], "step %d: key %#x %#x went wrong", step,
               (uint8_t)key[0], key[1]);
        long_steps += rl_end > 2000;
        if (step % 5 != 0)
            expect_edit_to_make_line(&copy, step);
    }
    ck_assert_int_gt(long_steps, STEPS / 2);
    buffer_free(&copy);
    munmap(expected, STEPS * sizeof *expected);
}

TEST(a_long_line_is_edited_as_readline_alone_would)
{
    expect_readlines_own_result("", EMACS_KEYS, COUNT_OF(EMACS_KEYS));
}

TEST(a_long_line_is_edited_as_vi_mode_alone_would)
{
    expect_readlines_own_result("set editing-mode vi\n", VI_KEYS, COUNT_OF(VI_KEYS));
}

TEST(edits_count_stray_bytes_and_nul_as_one_byte_each)
{
    uint64_t seed = 8;
    struct buffer copy = {0};
    open_with_words("", seed);
    for (int step = 0; step < STEPS / 4; step++) {
        const size_t point = prompt_line().point;
        if (step % 50 == 20 && !prompt_is_busy())
            prompt_replace((struct span){point, point},
                           (struct bytes){(const uint8_t *)"\377\0\376", 3});
        else
            prompt_feed(bytes_of(next_key(EMACS_KEYS, COUNT_OF(EMACS_KEYS), &seed)), run_nothing,
                        NULL);
        expect_edit_to_make_line(&copy, step);
    }
    buffer_free(&copy);
}

/* After a search of the history, readline may undo an edit of another line. */
TEST(an_edit_that_cuts_a_stray_byte_s_stand_in_is_reported_whole)
{
    open_with_words("", 1);
    prompt_replace((struct span){0, prompt_line().text.length}, bytes_of("a\xFFz"));
    prompt_take_edit();
    line_watch(NULL);
    rl_delete_text(3, 5);
    line_settle();
    const struct edit edit = prompt_take_edit();
    struct buffer pattern = {0};
    buffer_printf(&pattern, "a\xFFz");
    buffer_splice(&pattern, edit.position, edit.removed, edit.inserted);
    ck_assert(bytes_equal(buffer_bytes(&pattern), prompt_line().text));
    buffer_free(&pattern);
}
