/* The promises of base/os/os.h, which both of its implementations must keep. */
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/os/os.h"
#include "support/harness.h"

#define AREA ((size_t)256 << 10)

static uint8_t *pages_of(int byte)
{
    uint8_t *pages = mmap(NULL, AREA, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    EXPECT(pages != MAP_FAILED, "no memory");
    return memset(pages, byte, AREA);
}

struct observed_pages {
    const volatile uint8_t *pages;
    _Atomic bool done, saw_gap;
};

static void *read_until_done(void *context)
{
    struct observed_pages *observed = context;
    while (!observed->done)
        if (observed->pages[AREA - 1] != 'a')
            observed->saw_gap = true;
    return NULL;
}

TEST(a_reader_sees_no_gap_while_pages_are_moved_in)
{
    uint8_t *pages = pages_of('a');
    struct observed_pages observed = {.pages = pages};
    pthread_t reader;
    EXPECT_EQUAL(pthread_create(&reader, NULL, read_until_done, &observed), 0);
    for (int turn = 1; turn <= 100; turn++) {
        uint8_t *copy = pages_of('a');
        copy[0] = (uint8_t)turn;
        EXPECT(os_move_pages(copy, pages, AREA), "the pages were not moved");
        EXPECT_EQUAL(pages[0]++, turn);
    }
    observed.done = true;
    pthread_join(reader, NULL);
    EXPECT(!observed.saw_gap, "the reader saw other bytes");
}

TEST(zeros_replace_only_the_pages_asked_for)
{
    const uint8_t *pages = pages_of('a');
    EXPECT(os_map_zeros(pages + AREA / 2, AREA / 2), "no zeros were mapped");
    for (size_t at = 0; at < AREA; at++)
        EXPECT_EQUAL(pages[at], at < AREA / 2 ? 'a' : 0);
}

TEST(an_extended_file_keeps_its_start)
{
    const int file = open("file", O_RDWR | O_CREAT, 0600);
    EXPECT_EQUAL(write(file, "abc", 3), 3);
    EXPECT(os_extend_file(file, 3, 100000), "the file was not extended");
    struct stat status;
    char start[4];
    EXPECT(fstat(file, &status) == 0 && pread(file, start, 4, 0) == 4, "cannot read it");
    EXPECT_EQUAL(status.st_size, 100003);
    ck_assert_mem_eq(start, "abc", 4);
}

static void ignore(int number)
{
    (void)number;
}

TEST(a_wait_ends_at_its_limit_on_input_or_on_an_unmasked_signal)
{
    int ends[2];
    char byte;
    EXPECT(os_pipe(ends, O_NONBLOCK) && read(ends[0], &byte, 1) < 0, "no empty pipe");
    EXPECT(fcntl(ends[1], F_GETFD) & FD_CLOEXEC, "a child would inherit the pipe");
    sigset_t blocked, waiting;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &blocked, &waiting);
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = ignore}, NULL);

    struct pollfd waited[] = {{-1, POLLIN, 0}, {ends[0], POLLIN, 0}};
    EXPECT_EQUAL(os_poll(waited, 2, &(struct timespec){0, 1000}, &waiting), 0);
    raise(SIGUSR1);
    EXPECT(os_poll(waited, 2, NULL, &waiting) < 0 && !waited[1].revents, "the signal was lost");
    EXPECT_EQUAL(write(ends[1], "", 1), 1);
    EXPECT_EQUAL(os_poll(waited, 2, NULL, &waiting), 1);
    EXPECT(!waited[0].revents && waited[1].revents, "the wrong descriptor is ready");
}
