/* The program as a function, so that tests can run it too. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

/* Takes the arguments of main(), and returns the exit status. */
int program_run(int count, char **arguments);

#endif
