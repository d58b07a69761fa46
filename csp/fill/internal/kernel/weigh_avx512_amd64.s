//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Weighing and picking in AVX-512, where one permutation looks up the costs of 64 words in any alphabet.

DATA places<>+0(SB)/8, $0x0706050403020100
DATA places<>+8(SB)/8, $0x0f0e0d0c0b0a0908
DATA places<>+16(SB)/8, $0x1716151413121110
DATA places<>+24(SB)/8, $0x1f1e1d1c1b1a1918
DATA places<>+32(SB)/8, $0x2726252423222120
DATA places<>+40(SB)/8, $0x2f2e2d2c2b2a2928
DATA places<>+48(SB)/8, $0x3736353433323130
DATA places<>+56(SB)/8, $0x3f3e3d3c3b3a3938
GLOBL places<>(SB), RODATA|NOPTR, $64

// ADDWEIGHTS adds the weights of 16 merits to Z10, with weightBits in Z15.
#define ADDWEIGHTS(merits) \
	VPMOVZXBD merits, Z4       \
	VPTESTMD  Z4, Z4, K2       \
	VPERMILPS Z4, Z15, Z5      \
	VPSLLD    $21, Z4, Z4      \
	VPADDD.Z  Z5, Z4, K2, Z4   \
	VADDPS    Z4, Z10, Z10

// func weighAVX512(w *Weighing)
TEXT ·weighAVX512(SB), NOSPLIT, $0-8
	MOVQ w+0(FP), DI
	MOVQ Weighing_Src(DI), SI
	MOVQ Weighing_merits(DI), R8
	MOVQ Weighing_N(DI), R9           // words left
	MOVQ Weighing_Stride(DI), R10
	MOVQ Weighing_NumColumns(DI), R11
	SHLQ $6, R11
	XORL R12, R12                     // alive
	MOVQ $-1, R13

	VBROADCASTF32X4 ·weightBits(SB), Z15
	VPXOR           X11, X11, X11        // the highest merits
	VPXOR           X10, X10, X10        // the total

block:
	MOVL     $64, AX
	CMPQ     R9, AX
	CMOVQLT  R9, AX
	BZHIQ    AX, R13, AX
	KMOVQ    AX, K1
	VPMOVM2B K1, Z0
	MOVQ     SI, DX
	XORL     BX, BX

column:
	VMOVDQU64 (DX), Z1
	VPERMB    Weighing_In(DI)(BX*1), Z1, Z1
	VPSUBUSB  Z1, Z0, Z0
	ADDQ      R10, DX
	ADDQ      $64, BX
	CMPQ      BX, R11
	JB        column

	VMOVDQU64     Z0, (R8)
	VPMAXUB       Z0, Z11, Z11
	VPTESTMB      Z0, Z0, K1
	KMOVQ         K1, AX
	POPCNTQ       AX, AX
	ADDQ          AX, R12
	VEXTRACTI32X4 $1, Z0, X1
	VEXTRACTI32X4 $2, Z0, X2
	VEXTRACTI32X4 $3, Z0, X3
	ADDWEIGHTS(X0)
	ADDWEIGHTS(X1)
	ADDWEIGHTS(X2)
	ADDWEIGHTS(X3)
	ADDQ          $64, SI
	ADDQ          $64, R8
	SUBQ          $64, R9
	JG            block

	// In the order of lanes.sum.
	VEXTRACTF64X4 $1, Z10, Y4
	VADDPS        Y4, Y10, Y10
	VEXTRACTF128  $1, Y10, X4
	VADDPS        X4, X10, X10
	VMOVHLPS      X10, X10, X4
	VADDPS        X4, X10, X10
	VMOVSHDUP     X10, X4
	VADDSS        X4, X10, X10
	VMOVSS        X10, Weighing_Total(DI)
	MOVQ          R12, Weighing_Alive(DI)

	// There is an instruction only for the lowest of eight words.
	VEXTRACTI64X4 $1, Z11, Y0
	VPMAXUB       Y0, Y11, Y11
	VEXTRACTI128  $1, Y11, X0
	VPMAXUB       X0, X11, X0
	VPCMPEQB      X1, X1, X1
	VPXOR         X1, X0, X0
	VPSRLW        $8, X0, X1
	VPMINUB       X1, X0, X0
	VPHMINPOSUW   X0, X0
	VMOVD         X0, AX
	NOTL          AX
	MOVBLZX       AX, AX
	MOVQ          AX, Weighing_Top(DI)
	VZEROUPPER
	RET

// func pickAVX512(w *Weighing, threshold byte) (count int)
TEXT ·pickAVX512(SB), NOSPLIT, $0-24
	MOVQ         w+0(FP), DI
	MOVBLZX      threshold+8(FP), AX
	VPBROADCASTB AX, Z15
	VMOVDQU64    places<>(SB), Z14
	MOVQ         Weighing_merits(DI), SI
	MOVQ         Weighing_picked(DI), R9
	LEAQ         ·luck(SB), R8
	XORL         BX, BX

block:
	MOVL          BX, CX
	ANDL          $(const_luckPeriod-1), CX
	VMOVDQU64     (SI)(BX*1), Z0
	VPTESTMB      Z0, Z0, K1
	VPADDUSB      (R8)(CX*1), Z0, Z0
	VPCMPUB       $5, Z15, Z0, K1, K1       // not below
	VPCOMPRESSB.Z Z14, K1, Z0
	KMOVQ         K1, AX
	POPCNTQ       AX, AX
	VPBROADCASTD  BX, Z2
	MOVQ          R9, R10
	LEAQ          (R9)(AX*4), R9

list:
	VPMOVZXBD X0, Z1
	VPADDD    Z2, Z1, Z1
	VMOVDQU64 Z1, (R10)
	VALIGND   $4, Z0, Z0, Z0
	ADDQ      $64, R10
	CMPQ      R10, R9
	JB        list

	ADDQ $64, BX
	CMPQ BX, Weighing_N(DI)
	JB   block
	SUBQ Weighing_picked(DI), R9
	SHRQ $2, R9
	MOVQ R9, count+16(FP)
	VZEROUPPER
	RET
