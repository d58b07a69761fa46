//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Weighing and picking in NEON, where one look-up in four vectors serves any alphabet.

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

// Go's assembler lacks these. The operands are numbers of vectors, in its order.
#define UQADD(m, n, d) WORD $(0x6e200c00 | (m)<<16 | (n)<<5 | (d)) // bytes
#define UQSUB(m, n, d) WORD $(0x6e202c00 | (m)<<16 | (n)<<5 | (d)) // bytes
#define CMHS(m, n, d) WORD $(0x6e203c00 | (m)<<16 | (n)<<5 | (d))  // bytes
#define UMAXV(n, d) WORD $(0x6e30a800 | (n)<<5 | (d))              // bytes
#define FADD4(m, n, d) WORD $(0x4e20d400 | (m)<<16 | (n)<<5 | (d)) // floats

// SPEND takes the costs of 16 tiles, which are in V8 to V11, off their merits.
#define SPEND(tiles, t, merits) \
	VTBL tiles.B16, [V8.B16, V9.B16, V10.B16, V11.B16], tiles.B16 \
	UQSUB(t, merits, merits)

// ADDFOUR adds the weights of the four merits in V4 to a total. A look-up of
// bytes stands in for one of words: V28 and V29 turn a step into the places of its four bytes in V30.
#define ADDFOUR(total) \
	VSHL   $2, V4.S4, V5.S4           \
	VTBL   V28.B16, [V5.B16], V5.B16  \
	VAND   V27.B16, V5.B16, V5.B16    \
	VORR   V29.B16, V5.B16, V5.B16    \
	VTBL   V5.B16, [V30.B16], V5.B16  \
	VSHL   $21, V4.S4, V6.S4          \
	VADD   V6.S4, V5.S4, V5.S4        \
	VCMTST V4.S4, V4.S4, V4.S4        \
	VAND   V4.B16, V5.B16, V5.B16     \
	FADD4(5, total, total)

// ADDWEIGHTS adds the weights of 16 merits to V16 to V19, and counts the living ones in V21.
#define ADDWEIGHTS(merits) \
	VUMAX  merits.B16, V20.B16, V20.B16   \
	VCMTST merits.B16, merits.B16, V4.B16 \
	VSUB   V4.B16, V21.B16, V21.B16       \
	VUXTL  merits.B8, V7.H8               \
	VUXTL  V7.H4, V4.S4                   \
	ADDFOUR(16)                           \
	VUXTL2 V7.H8, V4.S4                   \
	ADDFOUR(17)                           \
	VUXTL2 merits.B16, V7.H8              \
	VUXTL  V7.H4, V4.S4                   \
	ADDFOUR(18)                           \
	VUXTL2 V7.H8, V4.S4                   \
	ADDFOUR(19)

// func weighNEON(w *Weighing)
TEXT ·weighNEON(SB), NOSPLIT, $0-8
	MOVD w+0(FP), R0
	MOVD Weighing_Src(R0), R1
	MOVD Weighing_merits(R0), R2
	MOVD Weighing_N(R0), R3      // words left
	MOVD Weighing_Stride(R0), R4
	MOVD ZR, R5                  // alive
	MOVD $rows<>+64(SB), R6
	MOVD $64, R7

	MOVD  $·weightBits(SB), R8
	VLD1  (R8), [V30.B16]
	VMOVQ $0x0302010003020100, $0x0302010003020100, V29
	VMOVQ $0x0404040400000000, $0x0c0c0c0c08080808, V28
	VMOVI $12, V27.B16
	VMOVI $0, V16.B16
	VMOVI $0, V17.B16
	VMOVI $0, V18.B16
	VMOVI $0, V19.B16
	VMOVI $0, V20.B16                                   // the highest merits

block:
	CMP  R7, R3
	CSEL LT, R3, R7, R8
	SUB  R8, R6, R8
	VLD1 (R8), [V0.B16, V1.B16, V2.B16, V3.B16]
	MOVD R1, R8
	ADD  $Weighing_In, R0, R9
	MOVD Weighing_NumColumns(R0), R10

column:
	VLD1   (R8), [V4.B16, V5.B16, V6.B16, V7.B16]
	VLD1.P 64(R9), [V8.B16, V9.B16, V10.B16, V11.B16]
	SPEND(V4, 4, 0)
	SPEND(V5, 5, 1)
	SPEND(V6, 6, 2)
	SPEND(V7, 7, 3)
	ADD    R4, R8
	SUBS   $1, R10
	BNE    column

	VST1.P  [V0.B16, V1.B16, V2.B16, V3.B16], 64(R2)
	VMOVI   $0, V21.B16
	ADDWEIGHTS(V0)
	ADDWEIGHTS(V1)
	ADDWEIGHTS(V2)
	ADDWEIGHTS(V3)
	VUADDLV V21.B16, V21
	VMOV    V21.H[0], R8
	ADD     R8, R5
	ADD     $64, R1
	SUBS    $64, R3
	BGT     block

	// In the order of lanes.sum.
	FADD4(18, 16, 16)
	FADD4(19, 17, 17)
	FADD4(17, 16, 16)
	VDUP  V16.D[1], V17.D2
	FADD4(17, 16, 16)
	VDUP  V16.S[1], V17.S4
	FADDS F17, F16
	FMOVS F16, Weighing_Total(R0)
	UMAXV(20, 20)
	VMOV  V20.B[0], R8
	MOVD  R8, Weighing_Top(R0)
	MOVD  R5, Weighing_Alive(R0)
	RET

// PICK leaves its bit of V30 in each of 16 words that is alive, and with its luck reaches the threshold in V31.
#define PICK(merits, m, lucks, l) \
	UQADD(m, l, l)                            \
	CMHS(31, l, l)                            \
	VCMTST merits.B16, merits.B16, merits.B16 \
	VAND   lucks.B16, merits.B16, merits.B16  \
	VAND   V30.B16, merits.B16, merits.B16

// func pickNEON(w *Weighing, threshold byte) (count int)
TEXT ·pickNEON(SB), NOSPLIT, $0-24
	MOVD  w+0(FP), R0
	MOVBU threshold+8(FP), R1
	VDUP  R1, V31.B16
	VMOVQ $0x8040201008040201, $0x8040201008040201, V30
	MOVD  Weighing_merits(R0), R1
	MOVD  Weighing_picked(R0), R2
	MOVD  Weighing_N(R0), R3
	MOVD  $·luck(SB), R4
	MOVD  R2, R9
	MOVD  ZR, R5                                        // the block's first row

block:
	AND    $(const_luckPeriod-1), R5, R6
	ADD    R4, R6
	VLD1.P 64(R1), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1   (R6), [V4.B16, V5.B16, V6.B16, V7.B16]
	PICK(V0, 0, V4, 4)
	PICK(V1, 1, V5, 5)
	PICK(V2, 2, V6, 6)
	PICK(V3, 3, V7, 7)
	VADDP  V1.B16, V0.B16, V0.B16
	VADDP  V3.B16, V2.B16, V2.B16
	VADDP  V2.B16, V0.B16, V0.B16
	VADDP  V0.B16, V0.B16, V0.B16
	VMOV   V0.D[0], R6
	CBZ    R6, next

list:
	RBIT   R6, R7
	CLZ    R7, R7
	ADD    R5, R7
	MOVW.P R7, 4(R2)
	SUB    $1, R6, R7
	ANDS   R7, R6
	BNE    list

next:
	ADD  $64, R5
	CMP  R3, R5
	BLT  block
	SUB  R9, R2
	LSR  $2, R2
	MOVD R2, count+16(FP)
	RET
