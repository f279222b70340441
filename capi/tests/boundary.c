/* Bad pointers and bytes, several threads, and cancelling. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "subres.h"

static void expect(const char *request, const subres_token *token, const char *part) {
    char *reply = subres_ask(request, token);
    if (!strstr(reply, part)) fprintf(stderr, "%s lacks %s\n", reply, part);
    assert(strstr(reply, part));
    subres_free(reply);
}

static void *ask_own_question(void *number) {
    char request[100], part[40];
    int n = *(int *)number;
    snprintf(request, sizeof request, "{\"command\":\"gcd\",\"input\":[\"x^2-a\",\"x-%d\"]}", n);
    snprintf(part, sizeof part, "\"zero\":[\"a - %d\"]", n * n);
    expect(request, NULL, part);
    return NULL;
}

/* This would take hours. */
static void *ask_until_cancelled(void *token) {
    expect("{\"command\":\"resultant\",\"input\":\"x^300+a*x^150+b*x+1; x^299+b*x^7+a\","
           "\"settings\":{\"algorithm\":\"determinant\"}}",
           token, "\"kind\":\"cancelled\"");
    return NULL;
}

int main(void) {
    expect(NULL, NULL, "the request is NULL");
    expect("{\"command\":\"\xff\"}", NULL, "\"kind\":\"request\"");
    expect("{\"command\":\"gcd\",\"input\":\"x\\u0000\"}", NULL, "\"kind\":\"input\"");
    subres_free(NULL);
    subres_cancel(NULL);
    subres_token_free(NULL);

    subres_token *token = subres_token_new();
    pthread_t slow, quick[4];
    int numbers[4] = {2, 3, 4, 5};
    assert(pthread_create(&slow, NULL, ask_until_cancelled, token) == 0);
    for (int k = 0; k < 4; k++) assert(pthread_create(&quick[k], NULL, ask_own_question, &numbers[k]) == 0);
    for (int k = 0; k < 4; k++) pthread_join(quick[k], NULL);
    subres_cancel(token);
    pthread_join(slow, NULL);
    subres_token_free(token);
    return 0;
}
