//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The AVX2 kernel has three passes. The first tests each block, and keeps a record of
// those with survivors: their bits and the block's address. The second packs those
// blocks, and the third finds the packed columns' sets, four at a time.

DATA byteInSet<>+0(SB)/8, $0x3838383838383838
GLOBL byteInSet<>(SB), RODATA|NOPTR, $8
DATA bitInByte<>+0(SB)/8, $0x8040201008040201
GLOBL bitInByte<>(SB), RODATA|NOPTR, $8
DATA lanes<>+0(SB)/8, $0x0706050403020100
DATA lanes<>+8(SB)/8, $0x0f0e0d0c0b0a0908
DATA lanes<>+16(SB)/4, $16
DATA lanes<>+20(SB)/4, $32
GLOBL lanes<>(SB), RODATA|NOPTR, $24

// MISSES makes each byte of out nonzero unless the byte at addr is in the set in
// Y0. One shuffle finds the set's byte, and another the bit in it.
#define MISSES(addr, out) \
	VPAND   addr, Y14, Y2 \
	VPSRLW  $3, Y2, Y2    \
	VPSHUFB Y2, Y0, Y2    \
	VPSHUFB addr, Y13, Y1 \
	VPANDN  Y1, Y2, Y1    \
	VPOR    Y1, out, out

// SHUFFLE makes the shuffle that packs the 16 words in the low bits of AX, and moves
// past them. Their survivors go to from, and the next ones to to.
#define SHUFFLE(out, from, to) \
	MOVBLZX AX, CX                                  \
	MOVBLZX AH, DX                                  \
	VMOVQ   shuffleTables_low(R15)(CX*8), out       \
	POPCNTL CX, CX                                  \
	POPCNTL DX, to                                  \
	SHLL    $4, DX                                  \
	SUBQ    CX, DX                                  \
	VPOR    shuffleTables_high(R15)(DX*1), out, out \
	ADDQ    from, CX                                \
	ADDQ    CX, to                                  \
	SHRQ    $16, AX

// PACK packs 32 words of the column at offset CX into the one at DX.
#define PACK(offset, shuffle, low, high) \
	VMOVDQU      offset(SI)(CX*1), Y0 \
	VPSHUFB      shuffle, Y0, Y0      \
	VMOVDQU      X0, (DX)(low*1)      \
	VEXTRACTI128 $1, Y0, (DX)(high*1)

// MARK ORs 1<<b into out for 16 bytes b of a column, where Y6 and Y7 have their 1s.
// A shift of 32 or more gives nothing, so HIGH turns to the upper half of a set.
#define MARK(column, out, HALF) \
	VPMOVZXBD (column)(CX*1), Y0  \
	VPMOVZXBD 8(column)(CX*1), Y1 \
	HALF                          \
	VPSLLVD   Y0, Y6, Y0          \
	VPSLLVD   Y1, Y7, Y1          \
	VPOR      Y0, Y1, Y0          \
	VPOR      Y0, out, out

#define LOW
#define HIGH \
	VPXOR Y13, Y0, Y0 \
	VPXOR Y13, Y1, Y1

// MERGE halves the lanes of a and of b by ORing them, and interleaves the results in a.
#define MERGE(low, high, a, b) \
	low  b, a, Y0 \
	high b, a, a  \
	VPOR Y0, a, a

// SETS leaves in Y2 one half of the sets of the four columns at R8 to R11. The lanes
// of Y8 and Y9 count up from minus the survivors, so their sign bits are the 1s to shift.
#define SETS(loop, HALF) \
	XORL         CX, CX                     \
	VPXOR        Y2, Y2, Y2                 \
	VPXOR        Y3, Y3, Y3                 \
	VPXOR        Y4, Y4, Y4                 \
	VPXOR        Y5, Y5, Y5                 \
	VMOVDQA      Y10, Y8                    \
	VMOVDQA      Y11, Y9                    \
	loop:                                   \
	VPSRLD       $31, Y8, Y6                \
	VPSRLD       $31, Y9, Y7                \
	MARK(R8, Y2, HALF)                      \
	MARK(R9, Y3, HALF)                      \
	MARK(R10, Y4, HALF)                     \
	MARK(R11, Y5, HALF)                     \
	VPADDD       Y12, Y8, Y8                \
	VPADDD       Y12, Y9, Y9                \
	ADDQ         $16, CX                    \
	CMPQ         CX, R12                    \
	JB           loop                       \
	MERGE(VPUNPCKLDQ, VPUNPCKHDQ, Y2, Y3)   \
	MERGE(VPUNPCKLDQ, VPUNPCKHDQ, Y4, Y5)   \
	MERGE(VPUNPCKLQDQ, VPUNPCKHQDQ, Y2, Y4) \
	VEXTRACTI128 $1, Y2, X0                 \
	VPOR         X0, X2, X2                 \
	VPMOVZXDQ    X2, Y2

// func reviseAVX2(j *Job) int
TEXT ·reviseAVX2(SB), NOSPLIT, $0-16
	MOVQ j+0(FP), DI
	MOVQ Job_Src(DI), SI       // the block
	MOVQ Job_N(DI), R8         // words left
	XORL R12, R12              // survivors
	MOVQ Job_scratch(DI), R9   // the next record
	MOVQ Job_NumTests(DI), R10
	SHLQ $4, R10

	VPBROADCASTQ byteInSet<>(SB), Y14
	VPBROADCASTQ bitInByte<>(SB), Y13
	VPXOR        Y12, Y12, Y12

block:
	MOVQ  R10, BX
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5

test:
	MOVQ         (Job_Tests+Test_Offset-Test__size)(DI)(BX*1), DX
	VPBROADCASTQ (Job_Tests+Test_Set-Test__size)(DI)(BX*1), Y0
	MISSES((SI)(DX*1), Y4)
	MISSES(32(SI)(DX*1), Y5)
	SUBQ         $Test__size, BX
	JNZ          test

	VPCMPEQB  Y12, Y4, Y4
	VPCMPEQB  Y12, Y5, Y5
	VPMOVMSKB Y4, AX
	VPMOVMSKB Y5, BX
	SHLQ      $32, BX
	ORQ       BX, AX
	BZHIQ     R8, AX, BX
	CMPQ      R8, $64
	CMOVQLT   BX, AX
	MOVQ      AX, (R9)
	MOVQ      SI, 8(R9)
	LEAQ      16(R9), BX
	POPCNTQ   AX, AX
	CMOVQNE   BX, R9
	ADDQ      AX, R12
	ADDQ      $64, SI
	SUBQ      $64, R8
	JG        block

	MOVQ  R12, ret+8(FP)
	TESTQ R12, R12
	JZ    done
	CMPQ  R12, Job_N(DI)
	JE    done
	MOVQ  Job_NumColumns(DI), BX
	TESTQ BX, BX
	JZ    done

	// A store may run 16 bytes past the survivors.
	LEAQ (63+16)(R12), R14
	ANDQ $-64, R14
	MOVQ R14, Job_Stride(DI)
	MOVQ $0, (R9)            // ends the records
	MOVQ Job_scratch(DI), R8
	LEAQ ·shuffles(SB), R15
	XORL R12, R12
	MOVQ (R8), AX

record:
	MOVQ        8(R8), SI
	MOVQ        R12, R9
	SHUFFLE(X8, R9, R10)
	SHUFFLE(X9, R10, R11)
	SHUFFLE(X10, R11, R13)
	SHUFFLE(X11, R13, R12)
	VINSERTI128 $1, X9, Y8, Y8
	VINSERTI128 $1, X11, Y10, Y10

	MOVQ Job_Dst(DI), DX
	XORL BX, BX

pack:
	MOVQ Job_Columns(DI)(BX*8), CX
	PACK(0, Y8, R9, R10)
	PACK(32, Y10, R11, R13)
	ADDQ R14, DX
	INCQ BX
	CMPQ BX, Job_NumColumns(DI)
	JB   pack

	ADDQ  $16, R8
	MOVQ  (R8), AX
	TESTQ AX, AX
	JNZ   record

	VMOVD        R12, X0
	VPBROADCASTD X0, Y0
	VPMOVZXBD    lanes<>+0(SB), Y10
	VPMOVZXBD    lanes<>+8(SB), Y11
	VPSUBD       Y0, Y10, Y10
	VPSUBD       Y0, Y11, Y11
	VPBROADCASTD lanes<>+16(SB), Y12
	MOVQ         Job_Dst(DI), R8
	XORL         R13, R13            // column

fourColumns:
	LEAQ    (R8)(R14*1), R9
	LEAQ    (R8)(R14*2), R10
	LEAQ    (R9)(R14*2), R11
	SETS(markLow, LOW)
	VMOVDQU Y2, Job_Sets(DI)(R13*8)
	CMPB    Job_Wide(DI), $0
	JNE     wide

marked:
	LEAQ (R8)(R14*4), R8
	ADDQ $4, R13
	CMPQ R13, Job_NumColumns(DI)
	JB   fourColumns

done:
	VZEROUPPER
	RET

wide:
	VPBROADCASTD lanes<>+20(SB), Y13
	SETS(markHigh, HIGH)
	VPSLLQ       $32, Y2, Y2
	VPOR         Job_Sets(DI)(R13*8), Y2, Y2
	VMOVDQU      Y2, Job_Sets(DI)(R13*8)
	JMP          marked
