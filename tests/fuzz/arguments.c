/* Any words are taken or refused with a cause: as each subcommand's arguments, as the default
 * options, and as places, globs and answers. A NUL ends each word. */
#include <stdlib.h>
#include <string.h>

#include "app/address.h"
#include "cli/defaults.h"
#include "cli/start.h"
#include "fuzz/require.h"
#include "fuzz/targets.h"
#include "lessons/question.h"

#define ARGUMENTS_MAX 32

static void parse_arguments(unsigned subcommand, int count, char **words)
{
    /* The parser may reorder them. */
    char *arguments[ARGUMENTS_MAX + 1] = {0};
    memcpy(arguments, words, (size_t)count * sizeof *words);
    struct options options;
    struct failure failure = {""};
    const sufex_status status = options_parse(&options, subcommand, count, arguments, &failure);
    require(status == SUFEX_OK || failure.cause[0]);
    if (status == SUFEX_OK && subcommand == FOR_VIEW) {
        const size_t operands = options.operand_count;
        char *names;
        start_take(&options, &(struct viewer_request){0}, &names);
        require(options.operand_count <= operands);
        free(names);
    }
    options_free(&options);
}

static void parse_defaults(const char *text)
{
    char *arguments[] = {(char[]){"sufex"}, NULL};
    struct options options;
    struct buffer words = {0};
    struct failure failure = {""};
    setenv("SUFEX_DEFAULT_OPTS", text, 1);
    require(options_parse(&options, FOR_VIEW, 1, arguments, NULL) == SUFEX_OK);
    require(defaults_apply(&options, 1, arguments, &words, &failure) == SUFEX_OK
                ? !options.operand_count
                : failure.cause[0]);
    options_free(&options);
    buffer_free(&words);
}

static void parse_word(const char *word, const char *before)
{
    const struct bytes text = bytes_of(word);
    const struct address address = address_parse(text);
    require(address.name.data >= text.data && (address.from || !address.to) &&
            address.name.data + address.name.length <= text.data + text.length);

    const struct glob_rule rules[] = {{GLOB_INCLUDE, before}, {GLOB_EXCLUDE, before}};
    require(choice_takes_file(&(struct file_choice){.rules = rules, .rule_count = 1}, word) !=
            choice_takes_file(&(struct file_choice){.rules = rules + 1, .rule_count = 1}, word));

    static const struct step_question QUESTIONS[] = {
        {.kind = ANSWER_NUMBER, .answer = "2"},
        {.kind = ANSWER_NUMBERS, .answer = "2 0 1"},
        {.kind = ANSWER_WORD, .answer = "a␣b"},
        {.kind = ANSWER_CHOICE, .answer = "no", .choices = "yes|no"},
    };
    for (size_t i = 0; i < COUNT_OF(QUESTIONS); i++)
        require(question_check(&QUESTIONS[i], word) != VERDICT_RIGHT || *word);
}

int fuzz_arguments(const uint8_t *data, size_t size)
{
    struct buffer text = {0};
    require(buffer_append(&text, data, size));
    char *words[ARGUMENTS_MAX] = {(char[]){"sufex"}};
    int count = 1;
    for (size_t at = 0; at < size && count < ARGUMENTS_MAX; at += strlen(words[count++]) + 1) {
        words[count] = (char *)text.data + at;
        parse_word(words[count], words[count - 1]);
    }
    for (unsigned subcommand = FOR_VIEW; subcommand <= FOR_WORDS; subcommand <<= 1)
        parse_arguments(subcommand, count, words);
    parse_defaults(buffer_string(&text));
    buffer_free(&text);
    return 0;
}
