//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The steps of belief propagation in AVX2. Weighing and sending serve alphabets of up to 32 tiles.

// 64 bytes of ones and 64 of zeros: a load from before the middle keeps so many rows.
DATA rows<>+0(SB)/8, $-1
DATA rows<>+8(SB)/8, $-1
DATA rows<>+16(SB)/8, $-1
DATA rows<>+24(SB)/8, $-1
DATA rows<>+32(SB)/8, $-1
DATA rows<>+40(SB)/8, $-1
DATA rows<>+48(SB)/8, $-1
DATA rows<>+56(SB)/8, $-1
GLOBL rows<>(SB), RODATA|NOPTR, $128

DATA laneBits<>+0(SB)/8, $0x8040201008040201
GLOBL laneBits<>(SB), RODATA|NOPTR, $8

// Packing works on each half of a vector by itself. This order of the lanes undoes that.
DATA unpacked<>+0(SB)/8, $0x0703060205010400
GLOBL unpacked<>(SB), RODATA|NOPTR, $8

#define BROADCAST(value, x, y) \
	MOVL         $value, AX \
	VMOVD        AX, x      \
	VPBROADCASTD x, y

// SPEND takes the costs of 32 tiles off their merits. The costs of the first 16 tiles are in Y2 and the
// others in Y3. A shuffle gives 0 for a byte with its top bit, which Y14 and Y13 set for the other half.
#define SPEND(tiles, merits) \
	VMOVDQU  tiles, Y4          \
	VPADDB   Y14, Y4, Y5        \
	VPADDB   Y13, Y4, Y4        \
	VPSHUFB  Y5, Y2, Y5         \
	VPSHUFB  Y4, Y3, Y4         \
	VPOR     Y5, Y4, Y4         \
	VPSUBUSB Y4, merits, merits

// WEIGHTS turns eight merits into floats, with weightBits in Y15.
#define WEIGHTS(merits, out) \
	VPMOVZXBD merits, Y4    \
	VPERMILPS Y4, Y15, Y5   \
	VPSLLD    $21, Y4, out  \
	VPADDD    Y5, out, out  \
	VPSIGND   Y4, out, out

// ADDWEIGHTS adds the weights of the 32 merits at an offset from R8 to Y10 and Y9 in turn.
#define ADDWEIGHTS(offset) \
	WEIGHTS(offset+0(R8), Y6)  \
	VADDPS Y6, Y10, Y10        \
	WEIGHTS(offset+8(R8), Y6)  \
	VADDPS Y6, Y9, Y9          \
	WEIGHTS(offset+16(R8), Y6) \
	VADDPS Y6, Y10, Y10        \
	WEIGHTS(offset+24(R8), Y6) \
	VADDPS Y6, Y9, Y9

// SUM adds up the lanes of y as lanes.sum does, into the first of x.
#define SUM(y, x) \
	VEXTRACTF128 $1, y, X4 \
	VADDPS       X4, x, x  \
	VMOVHLPS     x, x, X4  \
	VADDPS       X4, x, x  \
	VMOVSHDUP    x, X4     \
	VADDSS       X4, x, x

// func weighNarrowAVX2(w *Weighing)
TEXT ·weighNarrowAVX2(SB), NOSPLIT, $0-8
	MOVQ w+0(FP), DI
	MOVQ Weighing_Src(DI), SI
	MOVQ Weighing_merits(DI), R8
	MOVQ Weighing_N(DI), R9           // words left
	MOVQ Weighing_Stride(DI), R10
	MOVQ Weighing_NumColumns(DI), R11
	SHLQ $6, R11
	XORL R12, R12                     // alive
	LEAQ rows<>+64(SB), R13

	VBROADCASTF128 ·weightBits(SB), Y15
	BROADCAST(0x70707070, X14, Y14)
	BROADCAST(0xf0f0f0f0, X13, Y13)
	VPXOR          X12, X12, X12
	VPXOR          X11, X11, X11        // the highest merits
	VPXOR          X10, X10, X10        // the total
	VPXOR          X9, X9, X9

block:
	MOVL    $64, AX
	CMPQ    R9, AX
	CMOVQLT R9, AX
	NEGQ    AX
	VMOVDQU (R13)(AX*1), Y0
	VMOVDQU 32(R13)(AX*1), Y1
	MOVQ    SI, DX
	XORL    BX, BX

column:
	VBROADCASTI128 Weighing_In(DI)(BX*1), Y2
	VBROADCASTI128 (Weighing_In+16)(DI)(BX*1), Y3
	SPEND((DX), Y0)
	SPEND(32(DX), Y1)
	ADDQ           R10, DX
	ADDQ           $64, BX
	CMPQ           BX, R11
	JB             column

	VMOVDQU   Y0, (R8)
	VMOVDQU   Y1, 32(R8)
	VPMAXUB   Y0, Y11, Y11
	VPMAXUB   Y1, Y11, Y11
	VPCMPEQB  Y12, Y0, Y0
	VPCMPEQB  Y12, Y1, Y1
	VPMOVMSKB Y0, AX
	VPMOVMSKB Y1, BX
	SHLQ      $32, BX
	ORQ       BX, AX
	NOTQ      AX
	POPCNTQ   AX, AX
	ADDQ      AX, R12
	ADDWEIGHTS(0)
	ADDWEIGHTS(32)
	ADDQ      $64, SI
	ADDQ      $64, R8
	SUBQ      $64, R9
	JG        block

	VADDPS Y9, Y10, Y10
	SUM(Y10, X10)
	VMOVSS X10, Weighing_Total(DI)
	MOVQ   R12, Weighing_Alive(DI)

	// There is an instruction only for the lowest of eight words.
	VEXTRACTI128 $1, Y11, X0
	VPMAXUB      X0, X11, X0
	VPCMPEQB     X1, X1, X1
	VPXOR        X1, X0, X0
	VPSRLW       $8, X0, X1
	VPMINUB      X1, X0, X0
	VPHMINPOSUW  X0, X0
	VMOVD        X0, AX
	NOTL         AX
	MOVBLZX      AX, AX
	MOVQ         AX, Weighing_Top(DI)
	VZEROUPPER
	RET

// PICK sets the bits of those of 32 words that are alive, and with their luck reach the threshold in Y15.
#define PICK(offset, bits) \
	VMOVDQU   offset(SI)(BX*1), Y0     \
	VPADDUSB  offset(R8)(CX*1), Y0, Y1 \
	VPSUBUSB  Y1, Y15, Y1              \
	VPCMPEQB  Y14, Y1, Y1              \
	VPCMPEQB  Y14, Y0, Y0              \
	VPANDN    Y1, Y0, Y0               \
	VPMOVMSKB Y0, bits

// LIST stores the row of the lowest bit of AX at an offset from R10, and clears that bit.
#define LIST(offset) \
	TZCNTQ AX, DX          \
	ADDL   BX, DX          \
	MOVL   DX, offset(R10) \
	BLSRQ  AX, AX

// func pickAVX2(w *Weighing, threshold byte) (count int)
TEXT ·pickAVX2(SB), NOSPLIT, $0-24
	MOVQ         w+0(FP), DI
	MOVBLZX      threshold+8(FP), AX
	VMOVD        AX, X15
	VPBROADCASTB X15, Y15
	VPXOR        X14, X14, X14
	MOVQ         Weighing_merits(DI), SI
	MOVQ         Weighing_picked(DI), R9
	LEAQ         ·luck(SB), R8
	XORL         BX, BX

block:
	MOVL BX, CX
	ANDL $(const_luckPeriod-1), CX
	PICK(0, AX)
	PICK(32, DX)
	SHLQ    $32, DX
	ORQ     DX, AX
	POPCNTQ AX, DX
	MOVQ    R9, R10
	LEAQ    (R9)(DX*4), R9

	// Six at a time, needed or not, so that the branch is seldom a surprise.
list:
	LIST(0)
	LIST(4)
	LIST(8)
	LIST(12)
	LIST(16)
	LIST(20)
	LEAQ 24(R10), R10
	JNE  list

	ADDQ $64, BX
	CMPQ BX, Weighing_N(DI)
	JB   block
	SUBQ Weighing_picked(DI), R9
	SHRQ $2, R9
	MOVQ R9, count+16(FP)
	VZEROUPPER
	RET

// DOT leaves the 32 products of the costs in Y0 and those at SI in Y0 to Y3, and their sum in X6.
// R11 points to room for their merits.
#define DOT \
	VPADDUSB (SI), Y0, Y0  \
	VPCMPEQB Y1, Y1, Y1    \
	VPXOR    Y1, Y0, Y0    \
	VMOVDQU  Y0, (R11)     \
	WEIGHTS(0(R11), Y0)    \
	WEIGHTS(8(R11), Y1)    \
	WEIGHTS(16(R11), Y2)   \
	WEIGHTS(24(R11), Y3)   \
	VADDPS   Y1, Y0, Y6    \
	VADDPS   Y2, Y6, Y6    \
	VADDPS   Y3, Y6, Y6    \
	SUM(Y6, X6)

// INVERT fills Y6 with 1 / X6.
#define INVERT \
	MOVL         $0x3f800000, AX \
	VMOVD        AX, X4          \
	VDIVSS       X6, X4, X6      \
	VBROADCASTSS X6, Y6

// MOVE adds to Y7 how far the shares of eight tiles, from a first one, have moved.
#define MOVE(first, y) \
	VMULPS Y6, y, y                \
	VSUBPS (32+4*first)(R11), y, y \
	VANDPS Y12, y, y               \
	VADDPS y, Y7, Y7

// LEVELS turns the earlier weights of eight tiles into their levels, or 0 for those that are
// out. It saves their shares for MOVE, clears their sums, and shifts their bits out of Y8.
#define LEVELS(first, y) \
	VMULPS    Y6, y, y             \
	VMOVUPS   y, (32+4*first)(R11) \
	VCVTDQ2PS (4*first)(R8), Y4    \
	VMOVDQU   Y9, (4*first)(R8)    \
	VMULPS    Y14, Y4, Y4          \
	VMULPS    Y13, y, y            \
	VPOR      Y7, Y4, Y5           \
	VPSIGND   Y5, y, y             \
	VADDPS    y, Y4, Y4            \
	VPSRLD    $21, Y4, y           \
	VPMOVZXBD first(SI), Y5        \
	VPADDD    Y5, y, y             \
	VPSIGND   Y4, y, y             \
	VPAND     Y11, Y8, Y5          \
	VPSIGND   Y5, y, y             \
	VPSRLD    $8, Y8, Y8

// func sendAVX2(w *Weighing)
TEXT ·sendAVX2(SB), NOSPLIT, $160-8
	MOVQ w+0(FP), DI
	LEAQ (Weighing_In+64)(DI), SI
	LEAQ (Weighing_sums+256)(DI), R8
	LEAQ (Weighing_Sent+Sending__size)(DI), R9
	MOVQ Weighing_Out(DI), R10
	LEAQ room-160(SP), R11
	MOVL $1, BX                                // the column

	VBROADCASTF128 ·weightBits(SB), Y15
	VBROADCASTSS   Weighing_perUnit(DI), Y14
	VBROADCASTSS   Weighing_Keep(DI), Y13
	BROADCAST(0x7fffffff, X12, Y12)
	VPMOVZXBD      laneBits<>(SB), Y11
	VMOVDQU        Weighing_Caps(DI), Y10
	VPXOR          X9, X9, X9

column:
	VMOVDQU (Weighing_Old-Weighing_In)(SI), Y0
	DOT
	VMOVSS  X6, Sending_Before(R9)

	INVERT
	VPBROADCASTD Weighing_unsure(DI), Y7
	VPBROADCASTD Weighing_Allowed(DI)(BX*8), Y8
	LEVELS(0, Y0)
	LEVELS(8, Y1)
	LEVELS(16, Y2)
	LEVELS(24, Y3)

	VPACKUSDW    Y1, Y0, Y0
	VPACKUSDW    Y3, Y2, Y2
	VPMAXUW      Y0, Y2, Y4
	VEXTRACTI128 $1, Y4, X5
	VPMAXUW      X5, X4, X4
	VPCMPEQB     Y1, Y1, Y1
	VPXOR        X1, X4, X4
	VPHMINPOSUW  X4, X4
	VPXOR        X1, X4, X4
	VPBROADCASTW X4, Y4
	VPACKUSWB    Y2, Y0, Y1
	VPCMPEQB     Y9, Y1, Y1             // the tiles that are out
	VPSUBW       Y0, Y4, Y0
	VPSUBW       Y2, Y4, Y2
	VPACKUSWB    Y2, Y0, Y0
	VPMOVZXBD    unpacked<>(SB), Y2
	VPERMD       Y0, Y2, Y0
	VPERMD       Y1, Y2, Y1
	VPMINUB      Y10, Y0, Y0
	VPOR         Y1, Y0, Y0
	VMOVDQU      Y0, (R10)
	VPMOVMSKB    Y0, AX                 // only Never has its top bit
	NOTL         AX
	MOVQ         AX, Sending_Tiles(R9)

	DOT
	VMOVSS X6, Sending_After(R9)
	INVERT
	VPXOR  X7, X7, X7
	MOVE(0, Y0)
	MOVE(8, Y1)
	MOVE(16, Y2)
	MOVE(24, Y3)
	SUM(Y7, X7)
	VMOVSS X7, Sending_Moved(R9)

	ADDQ $64, SI
	ADDQ $256, R8
	ADDQ $Sending__size, R9
	ADDQ $32, R10
	INCQ BX
	CMPQ BX, Weighing_NumColumns(DI)
	JB   column
	VZEROUPPER
	RET
