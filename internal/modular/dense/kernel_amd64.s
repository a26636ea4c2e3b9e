//go:build !purego

#include "textflag.h"

// A block of up to 32 columns of dst stays in Y0-Y7 while all rows pass by.
// Each macro handles the 8 columns at a byte offset, held in two registers.

#define LOAD(offset, a, b) \
	VMOVUPD offset(DI), a; \
	VMOVUPD (offset+32)(DI), b

#define SUBTRACT(offset, a, b) \
	VFNMADD231PD offset(BX), Y8, a; \
	VFNMADD231PD (offset+32)(BX), Y8, b

#define REDUCE(a) \
	VMULPD       Y14, a, Y9; \
	VROUNDPD     $8, Y9, Y9; \
	VFNMADD231PD Y13, Y9, a

#define FINISH(offset, a) \
	REDUCE(a); \
	VMULPD  Y12, a, a; \
	REDUCE(a); \
	VMOVUPD a, offset(DI)

#define STORE(offset, a, b) \
	FINISH(offset, a); \
	FINISH((offset+32), b)

#define EACH8(OP)  OP(0, Y0, Y1)
#define EACH16(OP) EACH8(OP); OP(64, Y2, Y3)
#define EACH24(OP) EACH16(OP); OP(128, Y4, Y5)
#define EACH32(OP) EACH24(OP); OP(192, Y6, Y7)

#define BLOCK(EACH, loop, test) \
	EACH(LOAD); \
	MOVQ R8, AX; \
	MOVQ SI, BX; \
	MOVQ R11, DX; \
	JMP  test; \
loop: \
	VBROADCASTSD (AX), Y8; \
	EACH(SUBTRACT); \
	ADDQ R9, AX; \
	ADDQ R10, BX; \
test: \
	DECQ DX; \
	JGE  loop; \
	EACH(STORE)

// func kernelAVX2(dst *float64, width int, coefficients *float64, step int, rows *float64, stride, terms int, scale, p, reciprocal float64)
TEXT ·kernelAVX2(SB), NOSPLIT, $0-80
	MOVQ         dst+0(FP), DI
	MOVQ         width+8(FP), CX
	MOVQ         coefficients+16(FP), R8
	MOVQ         step+24(FP), R9
	MOVQ         rows+32(FP), SI
	MOVQ         stride+40(FP), R10
	MOVQ         terms+48(FP), R11
	VBROADCASTSD scale+56(FP), Y12
	VBROADCASTSD p+64(FP), Y13
	VBROADCASTSD reciprocal+72(FP), Y14
	SHLQ         $3, R9
	SHLQ         $3, R10

next:
	CMPQ CX, $32
	JLT  tail
	BLOCK(EACH32, loop32, test32)
	ADDQ $256, DI
	ADDQ $256, SI
	SUBQ $32, CX
	JMP  next

tail:
	CMPQ CX, $16
	JGT  tail24
	JEQ  tail16
	CMPQ CX, $0
	JEQ  done
	BLOCK(EACH8, loop8, test8)
	JMP  done

tail16:
	BLOCK(EACH16, loop16, test16)
	JMP done

tail24:
	BLOCK(EACH24, loop24, test24)

done:
	VZEROUPPER
	RET
