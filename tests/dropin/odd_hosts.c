/* Programs that make their first GEOS call at an awkward moment. The first argument picks one. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>
#include <geos_c.h>
#include <link.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char* const kTriangle = "POLYGON ((0 0, 9 0, 0 9, 0 0))";
static int valid;
static int notices;
static sem_t inside, finished;

static void* first_call(void* unused) {
  GEOSContextHandle_t context = GEOS_init_r();
  valid = GEOSisValid_r(context, GEOSGeomFromWKT_r(context, kTriangle)) == 1;
  return unused;
}

__attribute__((visibility("default"))) void while_loading(void) {
  pthread_t worker;
  pthread_create(&worker, NULL, first_call, NULL);
  pthread_join(worker, NULL);
}

static int hold_the_list(struct dl_phdr_info* object, size_t size, void* data) {
  (void)object, (void)size, (void)data;
  sem_post(&inside);
  return sem_wait(&finished) + 1;
}

static void* list_libraries(void* unused) {
  dl_iterate_phdr(hold_the_list, NULL);
  return unused;
}

static void beside_a_lister(int in_a_child) {
  pthread_t lister;
  pthread_create(&lister, NULL, list_libraries, NULL);
  sem_wait(&inside);
  int status = 0;
  if (!in_a_child) {
    first_call(NULL);
  } else if (fork() == 0) {
    alarm(20);
    first_call(NULL);
    exit(!valid);
  } else {
    valid = wait(&status) > 0 && status == 0;
  }
  sem_post(&finished);
  pthread_join(lister, NULL);
}

static void count_notice(const char* format, ...) { notices += format != NULL; }

/* A second C API over the same libgeos has plain functions with a context of their own. */
static void with_a_sibling(const char* path) {
  void* sibling = dlopen(path, RTLD_NOW | RTLD_DEEPBIND);
  ((__typeof__(&initGEOS))dlsym(sibling, "initGEOS"))(NULL, NULL);
  initGEOS(count_notice, NULL);
  valid = GEOSisValid(GEOSGeomFromWKT(kTriangle)) == 1 &&
          GEOSisValid(GEOSGeomFromWKT("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))")) == 0 && notices == 1;
}

int main(int argc, char** argv) {
  if (argc < 2) return 2;
  alarm(30);
  sem_init(&inside, 0, 0);
  sem_init(&finished, 0, 0);
  if (strcmp(argv[1], "dlopen") == 0) {
    dlopen(argv[2], RTLD_NOW);
  } else if (strcmp(argv[1], "sibling") == 0) {
    with_a_sibling(argv[2]);
  } else {
    beside_a_lister(strcmp(argv[1], "fork") == 0);
  }
  printf("%d\n", valid);
  return 0;
}
