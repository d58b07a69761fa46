//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The NEON kernel has the three passes of the AVX2 one. The first tests each block, and keeps a
// record of those with survivors: their bits, the block's address, and the count for each byte of
// the bits. The second packs those blocks, and the third finds the packed columns' sets.

// For each of 64 tiles, its byte in a set; then for each of 16, its bit in that byte.
DATA tileTables<>+0(SB)/8, $0x0000000000000000
DATA tileTables<>+8(SB)/8, $0x0101010101010101
DATA tileTables<>+16(SB)/8, $0x0202020202020202
DATA tileTables<>+24(SB)/8, $0x0303030303030303
DATA tileTables<>+32(SB)/8, $0x0404040404040404
DATA tileTables<>+40(SB)/8, $0x0505050505050505
DATA tileTables<>+48(SB)/8, $0x0606060606060606
DATA tileTables<>+56(SB)/8, $0x0707070707070707
DATA tileTables<>+64(SB)/8, $0x8040201008040201
DATA tileTables<>+72(SB)/8, $0x8040201008040201
GLOBL tileTables<>(SB), RODATA|NOPTR, $80

// MEMBERS makes out all ones for each of 16 tiles that is in the set in V8.
#define MEMBERS(bytes, out) \
	VTBL   bytes.B16, [V8.B16], out.B16 \
	VCMTST V28.B16, out.B16, out.B16

// LOADTEST loads the set of the test at R9 into V8 and its column of the block into V4 to V7, and moves on.
#define LOADTEST \
	LDP.P Test__size(R9), (R10, R11)              \
	ADD   R1, R10                                 \
	FMOVD R11, F8                                 \
	VLD1  (R10), [V4.B16, V5.B16, V6.B16, V7.B16]

// KEEP clears the survivors that the look-ups in V4 to V7 have refused.
#define KEEP \
	VAND V4.B16, V0.B16, V0.B16 \
	VAND V5.B16, V1.B16, V1.B16 \
	VAND V6.B16, V2.B16, V2.B16 \
	VAND V7.B16, V3.B16, V3.B16

// SHUFFLE makes the shuffle that packs the 16 words from a bit of R10 on, and counts them.
#define SHUFFLE(bit, out, count) \
	UBFX  $bit, R10, $8, R12       \
	UBFX  $(bit+8), R10, $8, R13   \
	UBFX  $bit, R11, $8, R14       \
	UBFX  $(bit+8), R11, $8, count \
	ADD   R14, count               \
	ADD   R12<<3, R15, R12         \
	ADD   R13<<4, R16, R13         \
	SUB   R14, R13                 \
	FMOVD (R12), F8                \
	VLD1  (R13), [out.B16]         \
	VORR  V8.B16, out.B16, out.B16

// MARK ORs the bits of the bytes of tiles that are below 16 into low and high.
#define MARK(tiles, low, high) \
	VTBL tiles.B16, [V29.B16], V6.B16 \
	VTBL tiles.B16, [V30.B16], V7.B16 \
	VORR V6.B16, low.B16, low.B16     \
	VORR V7.B16, high.B16, high.B16

// MERGE halves the lanes of a and of b by ORing them, and interleaves the results in a.
#define MERGE(lanes, a, b) \
	VZIP1 b.lanes, a.lanes, V6.lanes \
	VZIP2 b.lanes, a.lanes, a.lanes  \
	VORR  V6.B16, a.B16, a.B16

// func reviseNEON(j *Job) int
TEXT ·reviseNEON(SB), NOSPLIT, $0-16
	MOVD  j+0(FP), R0
	MOVD  Job_Src(R0), R1      // the block
	MOVD  Job_N(R0), R2        // words left
	MOVD  ZR, R3               // survivors
	MOVD  Job_scratch(R0), R4  // the next record
	MOVBU Job_Wide(R0), R5
	ADD   $Job_Tests, R0, R6
	MOVD  Job_NumTests(R0), R7
	ADD   R7<<4, R6, R7        // the end of the tests

	MOVD   $tileTables<>(SB), R8
	VLD1.P 64(R8), [V24.B16, V25.B16, V26.B16, V27.B16]
	VLD1   (R8), [V28.B16]

	// A survivor's byte holds its bit, so that adding neighbours makes the mask.
block:
	VMOV V28.B16, V0.B16
	VMOV V28.B16, V1.B16
	VMOV V28.B16, V2.B16
	VMOV V28.B16, V3.B16
	MOVD R6, R9
	CBNZ R5, wideTest

test:
	LOADTEST
	MEMBERS(V24, V16)
	MEMBERS(V25, V17)
	VTBL V4.B16, [V16.B16, V17.B16], V4.B16
	VTBL V5.B16, [V16.B16, V17.B16], V5.B16
	VTBL V6.B16, [V16.B16, V17.B16], V6.B16
	VTBL V7.B16, [V16.B16, V17.B16], V7.B16
	KEEP
	CMP  R7, R9
	BLO  test

tested:
	VADDP   V1.B16, V0.B16, V0.B16
	VADDP   V3.B16, V2.B16, V2.B16
	VADDP   V2.B16, V0.B16, V0.B16
	VADDP   V0.B16, V0.B16, V0.B16
	FMOVD   F0, R10
	MOVD    $-1, R11
	LSL     R2, R11
	BIC     R11, R10, R11
	CMP     $64, R2
	CSEL    LT, R11, R10, R10      // the last block ends early
	FMOVD   R10, F0
	VCNT    V0.B8, V0.B8
	STP     (R10, R1), (R4)
	FMOVD   F0, 16(R4)
	VUADDLV V0.B8, V0
	FMOVD   F0, R11
	ADD     R11, R3
	ADD     $24, R4, R11
	CMP     $0, R10
	CSEL    NE, R11, R4, R4
	ADD     $64, R1
	SUBS    $64, R2
	BGT     block

	MOVD R3, ret+8(FP)
	CBZ  R3, done
	MOVD Job_N(R0), R2
	CMP  R2, R3
	BEQ  done
	MOVD Job_NumColumns(R0), R7
	CBZ  R7, done

	// A store may run 16 bytes past the survivors.
	ADD  $(63+16), R3, R2
	AND  $-64, R2                      // stride
	MOVD R2, Job_Stride(R0)
	ADD  $Job_Columns, R0, R6
	ADD  R7<<3, R6, R17                // the end of the columns
	MOVD $·shuffles(SB), R15
	ADD  $shuffleTables_high, R15, R16
	MOVD Job_scratch(R0), R8
	MOVD Job_Dst(R0), R19              // where the record's survivors go in the first column

record:
	LDP.P  16(R8), (R10, R1)
	MOVD.P 8(R8), R11
	SHUFFLE(0, V16, R20)
	SHUFFLE(16, V17, R21)
	SHUFFLE(32, V18, R22)
	SHUFFLE(48, V19, R23)
	MOVD   R6, R9
	MOVD   R19, R12
	ADD    R20, R21, R13
	ADD    R22, R13
	ADD    R13, R19
	ADD    R23, R19
	SUB    R13, R2, R13      // from the last store to the next column

pack:
	MOVD.P 8(R9), R10
	ADD    R1, R10
	VLD1   (R10), [V4.B16, V5.B16, V6.B16, V7.B16]
	VTBL   V16.B16, [V4.B16], V4.B16
	VTBL   V17.B16, [V5.B16], V5.B16
	VTBL   V18.B16, [V6.B16], V6.B16
	VTBL   V19.B16, [V7.B16], V7.B16
	VST1.P [V4.B16], (R12)(R20)
	VST1.P [V5.B16], (R12)(R21)
	VST1.P [V6.B16], (R12)(R22)
	VST1.P [V7.B16], (R12)(R13)
	CMP    R17, R9
	BLO    pack

	CMP R4, R8
	BLO record

	// V29 has the bits of tiles 0 to 7, and V30 those of 8 to 15. A look-up beyond them gives nothing.
	VMOVI $255, V31.B16
	VEOR  V0.B16, V0.B16, V0.B16
	VZIP1 V0.D2, V28.D2, V29.D2
	VZIP1 V28.D2, V0.D2, V30.D2
	VMOVI $16, V24.B16
	MOVD  Job_Dst(R0), R1
	ADD   $Job_Sets, R0, R6
	LSL   $5, R5                 // the first tile of the highest half of a set

column:
	ADD  R3, R1, R4
	VST1 [V31.B16], (R4) // no tiles, in place of what lies past the survivors
	MOVD ZR, R11         // the set
	MOVD R5, R12         // the first tile of this half

half:
	VDUP R12, V25.B16
	VEOR V0.B16, V0.B16, V0.B16
	VEOR V1.B16, V1.B16, V1.B16
	VEOR V2.B16, V2.B16, V2.B16
	VEOR V3.B16, V3.B16, V3.B16
	MOVD R1, R9

mark:
	VLD1.P 16(R9), [V4.B16]
	VEOR   V25.B16, V4.B16, V4.B16
	VEOR   V24.B16, V4.B16, V5.B16
	MARK(V4, V0, V1)
	MARK(V5, V2, V3)
	CMP    R4, R9
	BLO    mark

	MERGE(B16, V0, V1)
	MERGE(B16, V2, V3)
	MERGE(H8, V0, V2)
	VMOV  V0.D[0], R9
	VMOV  V0.D[1], R10
	ORR   R10, R9
	ORR   R9>>32, R9, R9
	MOVWU R9, R9
	ORR   R11<<32, R9, R11
	SUBS  $32, R12
	BGE   half

	MOVD.P R11, 8(R6)
	ADD    R2, R1
	SUBS   $1, R7
	BNE    column

done:
	RET

wideTest:
	LOADTEST
	MEMBERS(V24, V16)
	MEMBERS(V25, V17)
	MEMBERS(V26, V18)
	MEMBERS(V27, V19)
	VTBL V4.B16, [V16.B16, V17.B16, V18.B16, V19.B16], V4.B16
	VTBL V5.B16, [V16.B16, V17.B16, V18.B16, V19.B16], V5.B16
	VTBL V6.B16, [V16.B16, V17.B16, V18.B16, V19.B16], V6.B16
	VTBL V7.B16, [V16.B16, V17.B16, V18.B16, V19.B16], V7.B16
	KEEP
	CMP  R7, R9
	BLO  wideTest
	B    tested
