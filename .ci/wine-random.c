// A stand-in for bcryptprimitives.dll of Windows 10. Rust's std imports ProcessPrng from that DLL, and Wine 8 lacks it.

#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T size) { return RtlGenRandom(bytes, (ULONG)size); }
