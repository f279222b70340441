/* What the roots of polynomials do at every value of their parameters.
 * A request and its reply are JSON in UTF-8, as docs/c.md describes.
 * Any number of threads may call these functions at once. */
#ifndef SUBRES_H
#define SUBRES_H

#ifdef __cplusplus
extern "C" {
#endif

/* Lets one thread stop the questions of others. */
typedef struct subres_token subres_token;

/* The reply to a request, which is never NULL. Release it with subres_free.
 * A reply with the key "error" says why there is no answer.
 * The token may be NULL, and must otherwise live until this returns. */
char *subres_ask(const char *request, const subres_token *token);

/* Releases a reply. NULL is allowed. */
void subres_free(char *reply);

/* A token that is not cancelled. Release it with subres_token_free. */
subres_token *subres_token_new(void);

/* Stops every question that has this token, now or later. NULL is allowed.
 * It only sets a flag, so a signal handler may call it. */
void subres_cancel(const subres_token *token);

/* Releases a token. NULL is allowed. */
void subres_token_free(subres_token *token);

/* The library's version, such as "0.3.0". Do not release it. */
const char *subres_version(void);

#ifdef __cplusplus
}
#endif

#endif
