//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// MARK ORs 1<<b into Z4 for each byte b of Z1. A rotation reads only the low
// five bits of its lane, so the other bytes of the lane need no masking.
#define MARK32 \
	VPSRLD     $8, Z1, Z2        \
	VPSRLD     $16, Z1, Z3       \
	VPSRLD     $24, Z1, Z5       \
	VPROLVD    Z1, Z30, Z6       \
	VPROLVD    Z2, Z30, Z2       \
	VPROLVD    Z3, Z30, Z3       \
	VPROLVD    Z5, Z30, Z5       \
	VPTERNLOGD $0xfe, Z6, Z2, Z3 \
	VPTERNLOGD $0xfe, Z3, Z5, Z4

#define MARK64PAIR(a, b) \
	VPSRLQ     $a, Z1, Z2        \
	VPSRLQ     $b, Z1, Z3        \
	VPROLVQ    Z2, Z31, Z2       \
	VPROLVQ    Z3, Z31, Z3       \
	VPTERNLOGQ $0xfe, Z2, Z3, Z4

#define MARK64 \
	MARK64PAIR(0, 8)   \
	MARK64PAIR(16, 24) \
	MARK64PAIR(32, 40) \
	MARK64PAIR(48, 56)

// FOLD ORs the quadwords of Z4 into AX.
#define FOLD \
	VEXTRACTI64X4 $1, Z4, Y2    \
	VPOR          Y2, Y4, Y4    \
	VEXTRACTI128  $1, Y4, X2    \
	VPOR          X2, X4, X4    \
	VPSHUFD       $0xee, X4, X2 \
	VPOR          X2, X4, X4    \
	VMOVQ         X4, AX

#define FOLD32 \
	FOLD              \
	RORXQ $32, AX, BX \
	ORL   BX, AX

// func reviseAVX512(j *Job) int
//
// Selection writes a 16-byte record for each block with survivors: their mask,
// the block's offset, and the number of survivors before it.
TEXT ·reviseAVX512(SB), NOSPLIT, $0-16
	MOVQ j+0(FP), DI
	MOVQ Job_Src(DI), SI
	MOVQ Job_N(DI), R8
	MOVQ Job_scratch(DI), R9   // next record
	LEAQ Job_Tests(DI), R10
	MOVQ Job_NumTests(DI), R11
	SHLQ $4, R11
	ADDQ R10, R11              // end of the tests
	XORQ R12, R12              // survivors
	XORQ R13, R13              // offset of the block
	MOVQ $-1, R15
	MOVQ $64, R14

selectBlock:
	CMPQ    R8, R14
	MOVQ    R14, AX
	CMOVQLT R8, AX
	BZHIQ   AX, R15, AX
	KMOVQ   AX, K1
	LEAQ    (SI)(R13*1), CX
	MOVQ    R10, BX

selectTest:
	MOVQ         Test_Offset(BX), DX
	VPBROADCASTQ Test_Set(BX), Z0
	VPSHUFBITQMB (CX)(DX*1), Z0, K1, K1
	ADDQ         $16, BX
	CMPQ         BX, R11
	JB           selectTest

	KMOVQ   K1, AX
	MOVQ    AX, (R9)
	MOVL    R13, 8(R9)
	MOVL    R12, 12(R9)
	LEAQ    16(R9), BX
	POPCNTQ AX, AX
	CMOVQNE BX, R9
	ADDQ    AX, R12
	ADDQ    $64, R13
	SUBQ    $64, R8
	JG      selectBlock

	MOVQ  R12, ret+8(FP)
	LEAQ  63(R12), R14
	ANDQ  $-64, R14
	MOVQ  R14, Job_Stride(DI)
	TESTQ R12, R12
	JZ    done
	CMPQ  R12, Job_N(DI)
	JE    done
	MOVQ  Job_NumColumns(DI), R11
	TESTQ R11, R11
	JZ    done

	MOVL         $1, AX
	VPBROADCASTD AX, Z30
	VPBROADCASTQ AX, Z31
	MOVQ         Job_scratch(DI), R10
	MOVQ         Job_Dst(DI), R8
	XORQ         R13, R13             // column
	LEAQ         16(R10), AX
	CMPQ         AX, R9
	JNE          manyBlocks
	CMPB         Job_Wide(DI), $0
	JNE          manyBlocks

	// One block: mark from the register. Lanes past the survivors repeat the first.
	KMOVQ  (R10), K1
	MOVL   8(R10), AX
	ADDQ   AX, SI
	TZCNTQ (R10), R14

oneBlockColumn:
	MOVQ         Job_Columns(DI)(R13*8), CX
	ADDQ         SI, CX
	VPBROADCASTB (CX)(R14*1), Z1
	VMOVDQU8     (CX), Z0
	VPCOMPRESSB  Z0, K1, Z1
	VMOVDQU8     Z1, (R8)
	VPXOR        X4, X4, X4
	MARK32
	FOLD32
	MOVQ         AX, Job_Sets(DI)(R13*8)
	ADDQ         $64, R8
	INCQ         R13
	CMPQ         R13, R11
	JB           oneBlockColumn
	JMP          done

manyBlocks:
	// A store may run into the next column, which is written later.
packColumn:
	MOVQ Job_Columns(DI)(R13*8), CX
	ADDQ SI, CX
	MOVQ R10, BX

packBlock:
	KMOVQ       (BX), K1
	MOVL        8(BX), AX
	MOVL        12(BX), DX
	VMOVDQU8    (CX)(AX*1), Z0
	VPCOMPRESSB Z0, K1, Z0
	VMOVDQU8    Z0, (R8)(DX*1)
	ADDQ        $16, BX
	CMPQ        BX, R9
	JB          packBlock

	ADDQ R14, R8
	INCQ R13
	CMPQ R13, R11
	JB   packColumn

	// Mark the packed columns, from the partial last block down.
	SUBQ  R14, R12
	ADDQ  $64, R12
	BZHIQ R12, R15, AX
	KMOVQ AX, K1
	MOVQ  Job_Dst(DI), R8
	XORQ  R13, R13

markColumn:
	LEAQ         -64(R14), CX
	VPBROADCASTB (R8), Z1
	VMOVDQU8     (R8)(CX*1), K1, Z1
	VPXOR        X4, X4, X4
	CMPB         Job_Wide(DI), $0
	JNE          markWide

markNarrow:
	MARK32
	SUBQ     $64, CX
	JL       foldNarrow
	VMOVDQU8 (R8)(CX*1), Z1
	JMP      markNarrow

markWide:
	MARK64
	SUBQ     $64, CX
	JL       foldWide
	VMOVDQU8 (R8)(CX*1), Z1
	JMP      markWide

foldWide:
	FOLD
	JMP marked

foldNarrow:
	FOLD32

marked:
	MOVQ AX, Job_Sets(DI)(R13*8)
	ADDQ R14, R8
	INCQ R13
	CMPQ R13, R11
	JB   markColumn

done:
	VZEROUPPER
	RET
