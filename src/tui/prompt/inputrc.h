/* Reads the user's inputrc. */
#ifndef TUI_PROMPT_INPUTRC_H
#define TUI_PROMPT_INPUTRC_H

/* Gives readline each line of the file that it would read itself. Calls `enter` before and `leave`
 * after the lines under each `$if sufex`, which readline alone cannot tell from the others. */
void inputrc_read(void (*enter)(void), void (*leave)(void));

#endif
