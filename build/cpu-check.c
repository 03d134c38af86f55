/* Linked into the programs that plan. The runtime's own refusal of an older processor does not say what is missing. */
#include <stdio.h>
#include <unistd.h>

__attribute__((constructor)) static void check_processor(void)
{
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("fma")) {
        fputs("This build of Cinefleet needs a processor with AVX2, BMI2 and FMA (x86-64-v3).\n"
              "For this one, build it from source with: IlcInstructionSet=x86-64-v2 build/publish\n", stderr);
        _exit(1);
    }
}
