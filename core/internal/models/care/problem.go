package care

// recursion holds an intercept, the slopes on two inputs, and the persistence.
type recursion [4]float64

// day is a return with the inputs that it gives to the next day's expectile:
// its two parts for AS, and its size and zero for SAV.
type day struct{ r, first, second float64 }

// problem is half the asymmetric sum of squares at one level, as a function of the
// whole recursion. One pass gives its value and exact derivatives.
type problem struct {
	days       []day
	start, tau float64

	gradient [4]float64
	hessian  [16]float64
}

func (p *problem) Value(x []float64) float64 {
	c0, c1, c2, persistence, mu := x[0], x[1], x[2], x[3], p.start
	above, below := p.tau, 1-p.tau
	var s0, s1, s2, s3 float64 // μ's derivatives
	var p0, p1, p2, p3 float64 // theirs in the persistence
	var loss, g0, g1, g2, g3, h00, h10, h11, h20, h21, h22, h30, h31, h32, h33 float64
	for t := range p.days {
		d := &p.days[t]
		gap, weight := mu-d.r, above
		if gap > 0 {
			weight = below
		}
		weighted, w0, w1, w2, w3 := weight*gap, weight*s0, weight*s1, weight*s2, weight*s3
		loss, g0, g1, g2, g3 = loss+weighted*gap, g0+weighted*s0, g1+weighted*s1, g2+weighted*s2, g3+weighted*s3
		h00, h10, h11, h20, h21, h22 = h00+w0*s0, h10+w1*s0, h11+w1*s1, h20+w2*s0, h21+w2*s1, h22+w2*s2
		h30, h31, h32, h33 = h30+(w3*s0+weighted*p0), h31+(w3*s1+weighted*p1), h32+(w3*s2+weighted*p2), h33+(w3*s3+weighted*p3)

		p0, p1, p2, p3 = s0+persistence*p0, s1+persistence*p1, s2+persistence*p2, 2*s3+persistence*p3
		s0, s1, s2, s3 = 1+persistence*s0, d.first+persistence*s1, d.second+persistence*s2, mu+persistence*s3
		mu = c0 + c1*d.first + c2*d.second + persistence*mu
	}
	p.gradient = [...]float64{g0, g1, g2, g3}
	p.hessian = [...]float64{0: h00, 4: h10, h11, 8: h20, h21, h22, 12: h30, h31, h32, h33}
	return loss / 2
}

func (p *problem) Derivatives(_, gradient, hessian []float64) {
	copy(gradient, p.gradient[:])
	copy(hessian, p.hessian[:])
}

// violationsAndLoss gives a recursion's violation count and its quantile loss at alpha.
func (p *problem) violationsAndLoss(c recursion, alpha float64) (violations int, quantileLoss float64) {
	c0, c1, c2, persistence, mu := c[0], c[1], c[2], c[3], p.start
	var all, beyond float64
	for t := range p.days {
		d := &p.days[t]
		all += d.r - mu
		if d.r < mu {
			violations++
			beyond += mu - d.r
		}
		mu = c0 + c1*d.first + c2*d.second + persistence*mu
	}
	return violations, alpha*all + beyond
}
