/* For which gains is a loop stable? */
#include <stdio.h>

#include "subres.h"

int main(void) {
    char *reply = subres_ask(
        "{\"command\": \"stability\", \"input\": \"K/(s(s+1)(s+2))\","
        " \"settings\": {\"feedback\": true, \"only\": \"stable\"}, \"formats\": [\"text\"]}",
        NULL);
    printf("subresultant %s says %s\n", subres_version(), reply);
    subres_free(reply);
    return 0;
}
