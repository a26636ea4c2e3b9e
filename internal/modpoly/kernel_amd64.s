//go:build !purego

#include "textflag.h"

// In both kernels n is a positive multiple of 4.

// func addScaledAVX2(y, x *uint64, n int, c uint64)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-32
	MOVQ         y+0(FP), DI
	MOVQ         x+8(FP), SI
	MOVQ         n+16(FP), CX
	VPBROADCASTQ c+24(FP), Y0
	XORQ         AX, AX

loop:
	VPMULUDQ (SI)(AX*8), Y0, Y1
	VPADDQ   (DI)(AX*8), Y1, Y1
	VMOVDQU  Y1, (DI)(AX*8)
	ADDQ     $4, AX
	CMPQ     AX, CX
	JLT      loop
	VZEROUPPER
	RET

// func reduceSmallAVX2(x *uint64, n int, p, reciprocal uint64)
TEXT ·reduceSmallAVX2(SB), NOSPLIT, $0-32
	MOVQ         x+0(FP), DI
	MOVQ         n+8(FP), CX
	VPBROADCASTQ p+16(FP), Y0
	VPBROADCASTQ reciprocal+24(FP), Y1
	XORQ         AX, AX

loop:
	VMOVDQU  (DI)(AX*8), Y2
	VPMULUDQ Y2, Y1, Y3
	VPSRLQ   $32, Y3, Y3
	VPMULUDQ Y3, Y0, Y3
	VPSUBD   Y3, Y2, Y2
	VPSUBD   Y0, Y2, Y3
	VPMINUD  Y3, Y2, Y2
	VMOVDQU  Y2, (DI)(AX*8)
	ADDQ     $4, AX
	CMPQ     AX, CX
	JLT      loop
	VZEROUPPER
	RET
