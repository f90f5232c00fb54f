/*
 * Stands in for the CUDA libraries, so that ONNX Runtime's real CUDA provider runs without a GPU. Memory and copies are
 * real, and kernels do nothing. StandIn.java adds a function that only succeeds for every name that is missing here.
 *
 * STAND_IN_MIB is the device's memory. Each event is a line in the file STAND_IN_LOG: a word, and a number of bytes.
 */
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SUCCESS = 0, OUT_OF_MEMORY = 2 };
enum { TO_DEVICE = 1, TO_HOST = 2 };
enum { PAGE = 4096, LONGEST_SHAPE = 32, TF32_MATH = 3 };

typedef struct { unsigned x, y, z; } Extent;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static size_t capacity;
static size_t held;
static int log_file = -1;

__attribute__((constructor)) static void start(void) {
    const char *mib = getenv("STAND_IN_MIB");
    const char *log = getenv("STAND_IN_LOG");
    capacity = (size_t) (mib ? atol(mib) : 16384) << 20;
    if (log) log_file = open(log, O_WRONLY | O_CREAT | O_APPEND, 0600);
}

int note(const char *event, size_t bytes) {
    if (log_file >= 0) dprintf(log_file, "%s %zu\n", event, bytes);
    return SUCCESS;
}

/* A block's size stands in a page before it. */
int cudaMalloc(void **block, size_t bytes) {
    pthread_mutex_lock(&lock);
    int fits = held + bytes <= capacity;
    held += fits ? bytes : 0;
    note(fits ? "held" : "full", held);
    pthread_mutex_unlock(&lock);
    if (!fits) return OUT_OF_MEMORY;
    char *pages = mmap(NULL, PAGE + bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    *(size_t *) pages = bytes;
    *block = pages + PAGE;
    return SUCCESS;
}

int cudaFree(void *block) {
    if (!block) return SUCCESS;
    char *pages = (char *) block - PAGE;
    size_t bytes = *(size_t *) pages;
    munmap(pages, PAGE + bytes);
    pthread_mutex_lock(&lock);
    held -= bytes;
    note("held", held);
    pthread_mutex_unlock(&lock);
    return SUCCESS;
}

int cudaMemGetInfo(size_t *unused, size_t *all) {
    *unused = capacity - held;
    *all = capacity;
    return SUCCESS;
}

int cudaMallocHost(void **block, size_t bytes) { return posix_memalign(block, PAGE, bytes) ? OUT_OF_MEMORY : SUCCESS; }
int cudaHostAlloc(void **block, size_t bytes) { return cudaMallocHost(block, bytes); }
int cudaFreeHost(void *block) { free(block); return SUCCESS; }

/* No kernel has written a result, so anything longer than a shape comes back as halves, which pass for probabilities. */
int cudaMemcpy(void *to, const void *from, size_t bytes, int kind) {
    memmove(to, from, bytes);
    for (size_t at = 0; kind == TO_HOST && bytes > LONGEST_SHAPE && at < bytes / sizeof(float); at++) {
        ((float *) to)[at] = 0.5f;
    }
    return note(kind == TO_DEVICE || kind == TO_HOST ? "transfer" : "copy", bytes);
}

int cudaMemcpyAsync(void *to, const void *from, size_t bytes, int kind) { return cudaMemcpy(to, from, bytes, kind); }
int cudaMemsetAsync(void *block, int value, size_t bytes) { memset(block, value, bytes); return note("copy", bytes); }
int cudaStreamSynchronize(void) { return note("wait", 0); }

/* The compiler's code for a launch hands its extents over through these two. */
static __thread Extent pending[2];

int __cudaPushCallConfiguration(Extent grid, Extent block) {
    pending[0] = grid;
    pending[1] = block;
    return SUCCESS;
}

int __cudaPopCallConfiguration(Extent *grid, Extent *block) {
    *grid = pending[0];
    *block = pending[1];
    return SUCCESS;
}

int cudaLaunchKernel(const void *kernel, Extent grid, Extent block) {
    int valid = grid.x && grid.y && grid.z && grid.y < 1 << 16 && grid.z < 1 << 16 && block.x * block.y * block.z <= 1024;
    return note(valid ? "launch" : "invalid", 0);
}

int cublasSetMathMode(void *handle, int mode) { return mode == TF32_MATH ? note("tf32", 0) : SUCCESS; }
int cublasGetMathMode(void *handle, int *mode) { *mode = 0; return SUCCESS; }
int cudnnGetReductionWorkspaceSize(void *a, void *b, void *c, void *d, size_t *bytes) { *bytes = 0; return SUCCESS; }
int cudnnGetReductionIndicesSize(void *a, void *b, void *c, void *d, size_t *bytes) { *bytes = 0; return SUCCESS; }
size_t cudnnGetVersion(void) { return 90000; }
int cudaDriverGetVersion(int *version) { *version = 12080; return SUCCESS; }
int cudaRuntimeGetVersion(int *version) { return cudaDriverGetVersion(version); }
int cudaGetDevice(int *device) { *device = 0; return SUCCESS; }
int cudaGetDeviceCount(int *count) { *count = 1; return SUCCESS; }
int cudaStreamIsCapturing(void *stream, int *status) { *status = 0; return SUCCESS; }
const char *cudaGetErrorString(int error) { return error == OUT_OF_MEMORY ? "out of memory" : "no error"; }
const char *cudaGetErrorName(int error) { return cudaGetErrorString(error); }

/* The start of CUDA 12's cudaDeviceProp. */
typedef struct {
    char name[256], identity[32];
    size_t memory, shared_memory;
    int registers, warp;
    size_t pitch;
    int block_threads, block[3], grid[3], clock;
    size_t constant_memory;
    int major, minor;
    size_t texture_alignments[2];
    int overlaps, processors;
    char other[232];
    int processor_threads;
} Properties;

/* Compute capability 8 has TF32. */
static const Properties DEVICE = {
    .name = "stand-in", .shared_memory = 48 << 10, .registers = 1 << 16, .warp = 32, .block_threads = 1024,
    .block = {1024, 1024, 64}, .grid = {0x7fffffff, 0xffff, 0xffff}, .major = 8, .processors = 108,
    .processor_threads = 2048};

int cudaGetDeviceProperties_v2(Properties *properties) {
    *properties = DEVICE;
    properties->memory = capacity;
    return SUCCESS;
}

int cudaDeviceGetAttribute(int *value, int attribute) {
    enum { WARP = 10, PROCESSORS = 16, MAJOR = 75, MINOR = 76 };
    *value = attribute == WARP ? DEVICE.warp : attribute == PROCESSORS ? DEVICE.processors
           : attribute == MAJOR ? DEVICE.major : attribute == MINOR ? DEVICE.minor : DEVICE.block_threads;
    return SUCCESS;
}
