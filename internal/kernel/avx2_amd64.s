//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// MISSES sets each byte of out to 0xff unless the byte at addr is in the set in
// Y0. One shuffle finds the set's byte, and another the bit in it.
#define MISSES(addr, out) \
	VMOVDQU  addr, Y1     \
	VPSRLW   $3, Y1, Y2   \
	VPAND    Y14, Y2, Y2  \
	VPSHUFB  Y2, Y0, Y2   \
	VPSHUFB  Y1, Y13, Y1  \
	VPAND    Y1, Y2, Y1   \
	VPCMPEQB Y12, Y1, Y1  \
	VPOR     Y1, out, out

// RECORD describes the 16 words in the low bits of AX and moves past them.
#define RECORD \
	MOVBLZX AX, CX           \
	MOVBLZX AH, DX           \
	MOVQ    (R15)(CX*8), BX  \
	MOVQ    BX, (R9)         \
	POPCNTL CX, CX           \
	MOVQ    (R15)(DX*8), BX  \
	ORQ     R14, BX          \
	MOVQ    BX, (R9)(CX*1)   \
	MOVL    R13, 16(R9)      \
	MOVL    R12, 20(R9)      \
	POPCNTL DX, DX           \
	LEAQ    24(R9), BX       \
	ADDQ    DX, CX           \
	CMOVQNE BX, R9           \
	ADDQ    CX, R12          \
	ADDQ    $16, R13         \
	SHRQ    $16, AX

// MARK ORs 1<<b into Y4 for the eight bytes at addr, less 32 if Y10 holds 32.
// A shift of 32 or more gives nothing.
#define MARK(addr) \
	VPMOVZXBD addr, Y1    \
	VPXOR     Y10, Y1, Y1 \
	VPSLLVD   Y1, Y11, Y1 \
	VPOR      Y1, Y4, Y4

// func reviseAVX2(j *Job) int
//
// Selection writes a 24-byte record for each 16 words with survivors: the
// shuffle that packs them, their offset, and the number of survivors before them.
TEXT ·reviseAVX2(SB), NOSPLIT, $0-16
	MOVQ j+0(FP), DI
	MOVQ Job_Src(DI), SI
	MOVQ Job_N(DI), R8
	MOVQ Job_scratch(DI), R9      // next record
	LEAQ Job_Tests(DI), R10
	MOVQ Job_NumTests(DI), R11
	SHLQ $4, R11
	ADDQ R10, R11                 // end of the tests
	XORQ R12, R12                 // survivors
	XORQ R13, R13                 // offset
	LEAQ ·setBitPositions(SB), R15
	MOVQ $0x0808080808080808, R14

	MOVQ         $0x0707070707070707, AX
	VMOVQ        AX, X14
	VPBROADCASTQ X14, Y14
	MOVQ         $0x8040201008040201, AX
	VMOVQ        AX, X13
	VPBROADCASTQ X13, Y13
	VPXOR        Y12, Y12, Y12

selectBlock:
	LEAQ  (SI)(R13*1), CX
	MOVQ  R10, BX
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5

selectTest:
	MOVQ         Test_Offset(BX), DX
	VPBROADCASTQ Test_Set(BX), Y0
	MISSES((CX)(DX*1), Y4)
	MISSES(32(CX)(DX*1), Y5)
	ADDQ         $16, BX
	CMPQ         BX, R11
	JB           selectTest

	VPMOVMSKB Y4, AX
	VPMOVMSKB Y5, BX
	SHLQ      $32, BX
	ORQ       BX, AX
	NOTQ      AX
	MOVQ      $64, BX
	CMPQ      R8, BX
	CMOVQLT   R8, BX
	BZHIQ     BX, AX, AX
	RECORD
	RECORD
	RECORD
	RECORD
	SUBQ      $64, R8
	JG        selectBlock

	MOVQ  R12, ret+8(FP)
	TESTQ R12, R12
	JZ    done
	CMPQ  R12, Job_N(DI)
	JE    done
	MOVQ  Job_NumColumns(DI), R11
	TESTQ R11, R11
	JZ    done

	MOVQ     Job_scratch(DI), R10
	MOVQ     Job_Dst(DI), R8
	LEAQ     63(R12), R14
	ANDQ     $-64, R14            // stride
	XORQ     R13, R13             // column
	VPCMPEQB Y12, Y12, Y12

	// A store may run into the next column, which is written later.
packColumn:
	MOVQ Job_Columns(DI)(R13*8), CX
	ADDQ SI, CX
	MOVQ R10, BX

packRecord:
	MOVL    16(BX), AX
	MOVL    20(BX), DX
	VMOVDQU (CX)(AX*1), X0
	VPSHUFB (BX), X0, X0
	VMOVDQU X0, (R8)(DX*1)
	ADDQ    $24, BX
	CMPQ    BX, R9
	JB      packRecord

	VMOVDQU Y12, (R8)(R12*1) // padding that marks nothing
	ADDQ    R14, R8
	INCQ    R13
	CMPQ    R13, R11
	JB      packColumn

	VPSRLD $31, Y12, Y11
	VPXOR  Y10, Y10, Y10
	LEAQ   Job_Sets(DI), R9
	XORQ   R15, R15         // the half of each set being marked, in bytes

markHalf:
	MOVQ Job_Dst(DI), R8
	XORQ R13, R13

markColumn:
	VPXOR Y4, Y4, Y4
	XORQ  CX, CX

markBytes:
	MARK((R8)(CX*1))
	MARK(8(R8)(CX*1))
	MARK(16(R8)(CX*1))
	MARK(24(R8)(CX*1))
	ADDQ $32, CX
	CMPQ CX, R12
	JB   markBytes

	VEXTRACTI128 $1, Y4, X2
	VPOR         X2, X4, X4
	VPSHUFD      $0xee, X4, X2
	VPOR         X2, X4, X4
	VMOVQ        X4, AX
	RORXQ        $32, AX, BX
	ORL          BX, AX
	TESTQ        R15, R15
	JZ           store
	SHLQ         $32, AX
	ORQ          (R9)(R13*8), AX

store:
	MOVQ AX, (R9)(R13*8)
	ADDQ R14, R8
	INCQ R13
	CMPQ R13, R11
	JB   markColumn

	CMPB   Job_Wide(DI), $0
	JE     done
	VPSLLD $5, Y11, Y10
	XORQ   $4, R15
	JNZ    markHalf

done:
	VZEROUPPER
	RET
