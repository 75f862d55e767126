/* A plug-in whose constructor calls back into odd_hosts.c. */
void while_loading(void);

__attribute__((constructor)) static void start(void) { while_loading(); }
