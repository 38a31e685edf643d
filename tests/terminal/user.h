/* What a user at a terminal does and sees. Each expectation waits until it holds, and fails only
 * after a time that no machine should need. */
#ifndef TERMINAL_USER_H
#define TERMINAL_USER_H

#include <string.h>

#include "app/clock.h"
#include "support/shell.h"
#include "terminal/pty.h"

#define PATIENCE_SECONDS 60

#define UP "\033[A"
#define DOWN "\033[B"
#define RIGHT "\033[C"
#define LEFT "\033[D"
#define HOME "\033[H"
#define END "\033[F"
#define PAGE_UP "\033[5~"
#define PAGE_DOWN "\033[6~"
#define DELETE "\033[3~"
#define SHIFT_TAB "\033[Z"
#define BACKSPACE "\177"
#define F1 "\033OP"
#define F2 "\033OQ"
#define F3 "\033OR"
#define F4 "\033OS"
#define F5 "\033[15~"
#define F6 "\033[17~"
#define F7 "\033[18~"
#define F8 "\033[19~"
#define F9 "\033[20~"
#define F10 "\033[21~"
#define F12 "\033[24~"
#define META "\033"
#define C_A "\001"
#define C_C "\003"
#define C_D "\004"
#define C_E "\005"
#define C_G "\007"
#define C_K "\013"
#define C_L "\014"
#define C_P "\020"
#define C_R "\022"
#define C_S "\023"
#define C_U "\025"
#define C_W "\027"
#define C_X "\030"
#define C_Y "\031"
#define C_Z "\032"
#define UNDO "\037"
#define PASTED(text) "\033[200~" text "\033[201~"

extern struct pty pty;

#define EVENTUALLY(condition)                                                                      \
    for (const double end_ = clock_now() + PATIENCE_SECONDS; !(condition); pty_read(&pty, 0.02))   \
    EXPECT(clock_now() < end_, "never saw %s on:\n%.3000s", #condition, pty_screen(&pty))

#define SEE(text) EVENTUALLY(strstr(pty_screen(&pty), text))
#define SEE_NO(text) EVENTUALLY(!strstr(pty_screen(&pty), text))
#define SEE_TITLE(text) EVENTUALLY(strstr(pty_row(&pty, 0), text))
#define SEE_STATUS(text) EVENTUALLY(strstr(pty_row(&pty, -2), text) == pty_row(&pty, -2) + 1)
#define SEE_PROMPT(text) EVENTUALLY(strcmp(pty_row(&pty, -1), text) == 0)

/* Runs a shell command at 80x24, or at another size, and waits for the viewer's prompt and
 * for the document to be read. */
void open_viewer(const char *command);
void open_sized(int rows, int columns, const char *command);

/* Runs a shell command at 80x24 without waiting. */
void start(const char *command);

void press(const char *keys);
void set_mark_key(void);
void click(int button, int row, int column, bool release);

/* Presses `keys`, and expects the command to end with status 0 and the terminal as it was. */
void quit_with(const char *keys);
bool terminal_is_restored(void);

/* The text of the cells in `row` that have a background or are reversed, a | between runs that
 * look different. */
const char *lit_text(int row);

#endif
