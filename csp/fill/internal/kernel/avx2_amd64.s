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

// The bits of tiles 0 to 7, and from byte 8 on those of tiles 8 to 15.
DATA tileBits<>+0(SB)/8, $0x8040201008040201
DATA tileBits<>+8(SB)/8, $0
DATA tileBits<>+16(SB)/8, $0x8040201008040201
GLOBL tileBits<>(SB), RODATA|NOPTR, $24

// A shuffle gives nothing for a byte with its top bit. Adding 0x70 sets that bit from tile 16 on, and adding 0xff for all.
DATA lift<>+0(SB)/8, $0x7070707070707070
DATA lift<>+8(SB)/8, $0x7070707070707070
DATA lift<>+16(SB)/8, $-1
DATA lift<>+24(SB)/8, $-1
GLOBL lift<>(SB), RODATA|NOPTR, $32

DATA flips<>+0(SB)/4, $0x10101010
DATA flips<>+4(SB)/4, $0x20202020
GLOBL flips<>(SB), RODATA|NOPTR, $8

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

// MARK ORs the bits of 16 tiles of two columns, one in each half of a vector, into the four
// bytes of their sets. HIGH turns to the tiles from 32 on.
#define MARK(first, second, byte0, byte1, byte2, byte3, HALF) \
	VMOVDQU     (first)(CX*1), X0          \
	VINSERTI128 $1, (second)(CX*1), Y0, Y0 \
	HALF                                   \
	VPXOR       Y14, Y0, Y1                \
	VPADDUSB    Y13, Y0, Y0                \
	VPADDUSB    Y13, Y1, Y1                \
	LOOKUP(Y0, byte0, byte1)               \
	LOOKUP(Y1, byte2, byte3)

#define LOOKUP(tiles, low, high) \
	VPSHUFB tiles, Y11, Y10   \
	VPSHUFB tiles, Y12, tiles \
	VPOR    Y10, low, low     \
	VPOR    tiles, high, high

#define LOW
#define HIGH VPXOR Y15, Y0, Y0

// MERGE halves the lanes of a and of b by ORing them, and interleaves the results in a.
#define MERGE(low, high, a, b) \
	low  b, a, Y0 \
	high b, a, a  \
	VPOR Y0, a, a

// SETS leaves in Y2 one half of the sets of the four columns at R8 to R11. It starts with the
// last tiles, at R12, where the lift at SI hides what lies past the survivors.
#define SETS(loop, HALF) \
	MOVQ           R12, CX                \
	VBROADCASTI128 (SI), Y13              \
	VPXOR          X2, X2, X2             \
	VPXOR          X3, X3, X3             \
	VPXOR          X4, X4, X4             \
	VPXOR          X5, X5, X5             \
	VPXOR          X6, X6, X6             \
	VPXOR          X7, X7, X7             \
	VPXOR          X8, X8, X8             \
	VPXOR          X9, X9, X9             \
	loop:                                 \
	MARK(R8, R10, Y2, Y3, Y4, Y5, HALF)   \
	MARK(R9, R11, Y6, Y7, Y8, Y9, HALF)   \
	VBROADCASTI128 lift<>(SB), Y13        \
	SUBQ           $16, CX                \
	JGE            loop                   \
	MERGE(VPUNPCKLBW, VPUNPCKHBW, Y2, Y3) \
	MERGE(VPUNPCKLBW, VPUNPCKHBW, Y4, Y5) \
	MERGE(VPUNPCKLBW, VPUNPCKHBW, Y6, Y7) \
	MERGE(VPUNPCKLBW, VPUNPCKHBW, Y8, Y9) \
	MERGE(VPUNPCKLWD, VPUNPCKHWD, Y2, Y4) \
	MERGE(VPUNPCKLWD, VPUNPCKHWD, Y6, Y8) \
	MERGE(VPUNPCKLDQ, VPUNPCKHDQ, Y2, Y6) \
	VPXOR          X3, X3, X3             \
	MERGE(VPUNPCKLDQ, VPUNPCKHDQ, Y2, Y3)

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

	VBROADCASTI128 tileBits<>+0(SB), Y11
	VBROADCASTI128 tileBits<>+8(SB), Y12
	VPBROADCASTD   flips<>+0(SB), Y14
	LEAQ           lift<>+16(SB), SI
	SUBQ           R12, SI
	DECQ           R12
	ANDQ           $-16, R12
	ADDQ           R12, SI
	MOVQ           Job_Dst(DI), R8
	XORL           R13, R13              // column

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
	VPBROADCASTD flips<>+4(SB), Y15
	SETS(markHigh, HIGH)
	VPSLLQ       $32, Y2, Y2
	VPOR         Job_Sets(DI)(R13*8), Y2, Y2
	VMOVDQU      Y2, Job_Sets(DI)(R13*8)
	JMP          marked
